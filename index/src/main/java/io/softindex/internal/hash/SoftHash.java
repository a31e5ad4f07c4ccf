package io.softindex.internal.hash;

import static io.softindex.internal.record.Records.NONE;

import io.softindex.IndexDroppedException;
import io.softindex.internal.Mixer;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.LongList;
import io.softindex.internal.hash.Writes.Outcome;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.record.Records;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One index: a {@link Table}, the {@link Writes} to it, and the lookups that both kinds share.
 *
 * <p>A lookup announces itself to nobody. It reads a cell's word, then the record that the word
 * names, then the word again. If that is unchanged, the record was in use all along; if not, the
 * bytes may be anyone's, and the lookup starts over. Where a key is null, the hash identifies it.
 */
public abstract sealed class SoftHash permits LongHash, BytesHash {
  private static final byte[] NO_ROOM = {};
  private static final int ABSENT = -1;

  final Shared shared;
  final Records records;
  final Table table;
  final long seed;
  final int stride;

  private final String name;
  private final int number;
  private final Writes writes;
  private final LongAdder size = new LongAdder();
  private volatile boolean dropped;

  SoftHash(Shared shared, String name, int number, int stride, long expectedKeys) {
    this.shared = shared;
    this.records = shared.records;
    this.name = name;
    this.number = number;
    this.stride = stride;
    this.seed = Mixer.mix(shared.tuning.seed() + number);
    this.table = new Table(records, stride, shared.tuning.segmentKeys(), expectedKeys);
    this.writes = new Writes(shared, table, stride, size);
  }

  /** Creates an index of the kind that its number stands for: odd for longs, even for bytes. */
  public static SoftHash create(Shared shared, String name, int number, long expectedKeys) {
    return number % 2 == 1
        ? new LongHash(shared, name, number, expectedKeys)
        : new BytesHash(shared, name, number, expectedKeys);
  }

  public final String name() {
    return name;
  }

  /** Returns the number by which records name this index. */
  public final int number() {
    return number;
  }

  public final Writes writes() {
    return writes;
  }

  public final boolean belongsTo(Shared store) {
    return shared == store;
  }

  /** Returns the hash of a key, given as the bytes that its record holds. */
  public abstract long hash(byte[] key);

  /** Returns the key itself, or null if its hash tells it from all others. */
  public abstract byte @Nullable [] distinguishing(byte[] key);

  /** Returns the hash of a record's key. */
  abstract long hashAt(long slot);

  /** Returns a record's key in its {@link #distinguishing} form. */
  abstract byte @Nullable [] keyAt(long slot);

  /** Enters records that recovery found, and hands back those whose keys have one already. */
  public final void restore(LongList slots, LongConsumer duplicates) {
    Prefetcher prefetcher = new Prefetcher(this, slots.size());
    long[] hashes = prefetcher.hashes;
    for (int from = 0; from < slots.size(); from += hashes.length) {
      int count = Math.min(hashes.length, slots.size() - from);
      for (int i = 0; i < count; i++) {
        hashes[i] = hashAt(slots.get(from + i));
      }
      prefetcher.load(count);
      for (int i = 0; i < count; i++) {
        long slot = slots.get(from + i);
        if (!writes.restore(hashes[i], keyAt(slot), slot)) {
          duplicates.accept(slot);
        }
      }
    }
  }

  /** Writes a record of this index, which recovery ignores as yet. */
  public long prepare(Lane lane, byte[] key, byte[] value) {
    return records.prepare(lane, number, key, value);
  }

  public final long size() {
    table.requireInUse();
    return Math.max(0, size.sum()); // A removal may be counted before the insert that it undoes.
  }

  public final void addToSize(long change) {
    size.add(change);
  }

  /** Grows the table ahead of writes to this many different keys, as far as they must be new. */
  public final void makeRoom(long writes) {
    long keys = size();
    if (writes > keys) {
      table.makeRoom(keys, writes - keys);
    }
  }

  /** Starts bringing a hash's place into the cache, ahead of its use. */
  public final void touch(long hash) {
    Segment.touchHome(table.segment(hash), hash, stride);
  }

  /** Returns the record that a word shows to lookups, or none. Only as good as the word is. */
  final long visibleSlot(long word) {
    return switch (Word.state(word)) {
      case Word.INSERTED, Word.INTEND_TO_DELETE -> Word.slot(word);
      case Word.INTEND_TO_REPLACE -> shared.lanes.get(Word.number(word)).replaced();
      case Word.IN_BATCH -> shared.committing.visibleSlot(Word.number(word));
      default -> NONE;
    };
  }

  /** Returns the key's value, or null. */
  public final byte @Nullable [] read(long hash, byte @Nullable [] key) {
    byte[] value = NO_ROOM;
    for (int length; (length = read(hash, key, value)) != value.length; value = new byte[length]) {
      if (length == ABSENT) {
        return null;
      }
    }
    return value;
  }

  final boolean isPresent(long hash, byte @Nullable [] key) {
    return read(hash, key, NO_ROOM) != ABSENT;
  }

  /** Returns the length of the key's value, or -1, and copies the value if it fits. */
  final int read(long hash, byte @Nullable [] key, byte[] into) {
    long[] segment = table.segment(hash);
    Segment.touchHome(segment, hash, stride);
    int at = Segment.seek(segment, hash, stride);
    while (at >= 0) {
      long word = Segment.word(segment, at);
      long slot = visibleSlot(word);
      int length = ABSENT;
      if (slot != NONE) {
        if (into.length > Medium.CACHE_LINE) {
          records.touch(slot);
        }
        long shape = records.shape(slot);
        // Checked here too, since a stranger's lengths could lead anywhere.
        if (table.stillHolds(hash, segment, at, word)
            && (key == null || records.hasKey(slot, shape, key))) {
          length = records.readValue(slot, shape, into);
        }
      }
      if (!table.stillHolds(hash, segment, at, word)) {
        segment = table.segment(hash);
        at = Segment.seek(segment, hash, stride);
      } else if (length != ABSENT || !Word.has(word, Word.SHARED)) {
        return length;
      } else {
        at = Segment.seekAfter(segment, at, hash, stride);
      }
    }
    return ABSENT;
  }

  /** Starts an iteration over the keys and values as records hold them. */
  public final EntryCursor entries() {
    table.requireInUse();
    return new EntryCursor(this);
  }

  /** Gives a key a prepared record, or removes it if that is none, if the condition holds. */
  final Outcome write(Lane lane, long hash, byte @Nullable [] key, Expected expected, long slot) {
    // Read while pinned, so that a drop waits for this write or this write sees the drop.
    Outcome outcome = dropped ? Outcome.REFUSED : writes.apply(lane, hash, key, expected, slot);
    if (outcome == Outcome.REFUSED) {
      if (slot != NONE) {
        lane.free(slot);
      }
      requireNotDropped();
    }
    return outcome;
  }

  final boolean remove(long hash, byte @Nullable [] key, Expected expected) {
    try (Lane lane = shared.lanes.enter()) {
      return write(lane, hash, key, expected, NONE) == Outcome.REMOVED;
    }
  }

  /** The answer of a write whose condition a lookup has found false. */
  final boolean refuse() {
    shared.lanes.requireWritable();
    return false;
  }

  public final void requireNotDropped() {
    if (dropped) {
      throw droppedException();
    }
  }

  private IndexDroppedException droppedException() {
    return new IndexDroppedException(
        "The index " + name + " has been dropped; ask the store for an index of that name again");
  }

  /** The first step of a drop: refuses writes, and waits for those under way. */
  public final void stopWrites() {
    dropped = true;
    shared.lanes.awaitGracePeriod();
    // A writer of another index may have begun to help a batch that was then still under way.
    shared.lanes.awaitGracePeriod();
  }

  /** The last step of a drop: refuses lookups, and returns the slots of all records. */
  public final LongList dismantle() {
    LongList slots = new LongList();
    long[][] directory = table.retire(this::droppedException);
    for (int i = 0; i < directory.length; i += directory.length >> Segment.depth(directory[i])) {
      for (int at = Segment.start(directory[i]); at < Segment.end(directory[i]); at += stride) {
        long word = Segment.word(directory[i], at);
        if (Word.state(word) == Word.INSERTED) {
          slots.add(Word.slot(word));
        }
      }
    }
    return slots;
  }

  /** Refuses all use once the store's writes have ended, and returns the final size. */
  public final long close() {
    table.retire(shared.lanes::closedException);
    return size.sum();
  }

  @Override
  public final String toString() {
    return name;
  }
}
