package io.softindex.internal.batch;

import static io.softindex.internal.hash.Expected.ABSENT;
import static io.softindex.internal.hash.Expected.ANYTHING;
import static io.softindex.internal.record.Longs.toBytes;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.LongIndex;
import io.softindex.StoreClosedException;
import io.softindex.StoreFailedException;
import io.softindex.internal.area.Lane;
import io.softindex.internal.hash.Expected;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Longs;
import io.softindex.internal.record.Records;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A batch before its commit. It folds the steps on each key into one {@link Entry}: the first
 * step's condition is one on the index, and later ones are tested at once against the entry.
 */
public final class StagedBatch implements Batch {
  private final Committer committer;
  private final Records records;
  private @Nullable Entries entries;

  /** Whether a step's condition has failed on what earlier steps established. */
  private boolean contradictory;

  public StagedBatch(Committer committer) {
    this.committer = committer;
    this.records = committer.records;
    this.entries = new Entries(records);
  }

  @Override
  public Batch insert(LongIndex index, long key, long value) {
    return store(ours(index), toBytes(key), ABSENT, toBytes(value));
  }

  @Override
  public Batch insert(BytesIndex index, byte[] key, byte[] value) {
    return store(ours(index), key, ABSENT, value);
  }

  @Override
  public Batch put(LongIndex index, long key, long value) {
    return store(ours(index), toBytes(key), ANYTHING, toBytes(value));
  }

  @Override
  public Batch put(BytesIndex index, byte[] key, byte[] value) {
    return store(ours(index), key, ANYTHING, value);
  }

  @Override
  public Batch replace(LongIndex index, long key, long expected, long value) {
    return store(ours(index), toBytes(key), exactly(expected), toBytes(value));
  }

  @Override
  public Batch replace(BytesIndex index, byte[] key, byte[] expected, byte[] value) {
    return store(ours(index), key, exactly(expected), value);
  }

  @Override
  public Batch remove(LongIndex index, long key) {
    return erase(ours(index), toBytes(key), ANYTHING);
  }

  @Override
  public Batch remove(BytesIndex index, byte[] key) {
    return erase(ours(index), key, ANYTHING);
  }

  @Override
  public Batch remove(LongIndex index, long key, long expected) {
    return erase(ours(index), toBytes(key), exactly(expected));
  }

  @Override
  public Batch remove(BytesIndex index, byte[] key, byte[] expected) {
    return erase(ours(index), key, exactly(expected));
  }

  @Override
  public Batch check(LongIndex index, long key, long expected) {
    return require(ours(index), toBytes(key), exactly(expected));
  }

  @Override
  public Batch check(BytesIndex index, byte[] key, byte[] expected) {
    return require(ours(index), key, exactly(expected));
  }

  @Override
  public Batch checkAbsent(LongIndex index, long key) {
    return require(ours(index), toBytes(key), ABSENT);
  }

  @Override
  public Batch checkAbsent(BytesIndex index, byte[] key) {
    return require(ours(index), key, ABSENT);
  }

  @Override
  public OptionalLong get(LongIndex index, long key) {
    byte[] value = read(ours(index), toBytes(key));
    return value == null ? OptionalLong.empty() : OptionalLong.of(Longs.get(value, 0));
  }

  @Override
  public byte @Nullable [] get(BytesIndex index, byte[] key) {
    return read(ours(index), key);
  }

  @Override
  public BytesIndex.Cursor cursor(BytesIndex index) {
    return new BatchCursor(ours(index), this::entries, records);
  }

  private static Expected exactly(long value) {
    return Expected.exactly(toBytes(value));
  }

  private static Expected exactly(byte[] value) {
    return Expected.exactly(value.clone());
  }

  private SoftHash ours(Object index) {
    committer.lanes.requireNotClosed();
    if (Objects.requireNonNull(index, "index") instanceof SoftHash hash
        && hash.belongsTo(committer.shared)) {
      hash.requireNotDropped();
      return hash;
    }
    throw new IllegalArgumentException(
        "The index " + index + " is of another store; a batch stays within one");
  }

  private Entries entries() {
    if (entries == null) {
      throw new IllegalStateException("This batch has been committed or closed; start a new one");
    }
    return entries;
  }

  /** Returns the key's entry, or null if it has none and there is room for one. */
  private @Nullable Entry find(SoftHash index, long hash, byte[] key) {
    Entry entry = entries().find(index, hash, index.distinguishing(key));
    if (entry == null) {
      entries().requireRoom();
    }
    return entry;
  }

  /** Records a step. Nothing here can fail, so a step that throws has had no effect. */
  private Batch step(
      @Nullable Entry known, SoftHash index, long hash, byte[] key, Expected expected, long slot) {
    Entry entry = known;
    if (entry == null) {
      entry = new Entry(index, hash, expected);
      entries().add(entry);
    } else if (expected != ANYTHING && !expected.isMetBy(entry.value(records))) {
      contradictory = true;
    }
    if (known == null || slot != Entry.UNCHANGED) {
      entry.setOutcome(slot, index.distinguishing(key));
    }
    return this;
  }

  private Batch store(SoftHash index, byte[] key, Expected expected, byte[] value) {
    return change(index, key, expected, Objects.requireNonNull(value, "value"));
  }

  private Batch erase(SoftHash index, byte[] key, Expected expected) {
    return change(index, key, expected, null);
  }

  private Batch change(SoftHash index, byte[] key, Expected expected, byte @Nullable [] value) {
    long hash = index.hash(key);
    Entry known = find(index, hash, key);
    long superseded = known != null && known.hasRecord() ? known.outcome : Records.NONE;
    try (Lane lane = committer.lanes.enter()) {
      long slot = value == null ? Records.NONE : index.prepare(lane, key, value);
      step(known, index, hash, key, expected, slot);
      if (superseded != Records.NONE) {
        lane.free(superseded);
      }
    }
    return this;
  }

  private Batch require(SoftHash index, byte[] key, Expected expected) {
    long hash = index.hash(key);
    return step(find(index, hash, key), index, hash, key, expected, Entry.UNCHANGED);
  }

  private byte @Nullable [] read(SoftHash index, byte[] key) {
    long hash = index.hash(key);
    Entry known = find(index, hash, key);
    if (known != null) {
      return known.value(records);
    }
    byte[] value = index.read(hash, index.distinguishing(key));
    step(null, index, hash, key, value == null ? ABSENT : exactly(value), Entry.UNCHANGED);
    return value;
  }

  /** Adds the move of an entry to a new slot, for {@link #relocate}. */
  public void move(SoftHash index, byte[] key, byte[] value) {
    if (find(index, index.hash(key), key) == null) {
      store(ours(index), key, Expected.exactly(value), value);
    }
  }

  /**
   * Ends a batch of moves: makes those whose entries are unchanged, unless a commit is under way.
   */
  public void relocate() {
    committer.relocate(end());
  }

  @Override
  public boolean commit() {
    committer.lanes.requireNotClosed();
    List<Entry> all = end();
    if (contradictory) {
      committer.discard(all);
      return false;
    }
    return all.isEmpty() || committer.commit(all);
  }

  private List<Entry> end() {
    List<Entry> all = entries().inOrder();
    entries = null;
    return all;
  }

  @Override
  public void close() {
    try {
      if (entries != null) {
        committer.discard(end());
      }
    } catch (StoreClosedException | StoreFailedException e) {
      // Prepared records are free space to the next open.
    }
  }
}
