package io.softindex.internal.hash;

import static io.softindex.internal.hash.Segment.WITH_VALUE;

import io.softindex.LongIndex;
import io.softindex.internal.Mixer;
import io.softindex.internal.area.Lane;
import io.softindex.internal.hash.Writes.Outcome;
import io.softindex.internal.record.Longs;
import io.softindex.internal.record.Records;
import org.jspecify.annotations.Nullable;

/**
 * An index of longs. The hash is a bijection and so stands for the key, and a cell holds a copy of
 * the value. A lookup therefore reads one cell and, as a rule, nothing of the file.
 */
public final class LongHash extends SoftHash implements LongIndex {
  LongHash(Shared shared, String name, int number, long expectedKeys) {
    super(shared, name, number, WITH_VALUE, expectedKeys);
  }

  private long hash(long key) {
    return Mixer.mix(key ^ seed);
  }

  @Override
  public long hash(byte[] key) {
    return hash(Longs.get(key, 0));
  }

  @Override
  public byte @Nullable [] distinguishing(byte[] key) {
    return null;
  }

  @Override
  long hashAt(long slot) {
    return hash(records.longKey(slot));
  }

  @Override
  byte @Nullable [] keyAt(long slot) {
    return null;
  }

  @Override
  public boolean contains(long key) {
    long hash = hash(key);
    long[] segment = table.segment(hash);
    int at = Segment.seek(segment, hash, WITH_VALUE);
    if (at < 0) {
      return false;
    }
    long word = Segment.word(segment, at);
    return Word.isSettled(word) ? Word.state(word) == Word.INSERTED : isPresent(hash, null);
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    return valueOf(hash(key), fallback);
  }

  private long valueOf(long hash, long fallback) {
    long[] segment = table.segment(hash);
    int at = Segment.seek(segment, hash, WITH_VALUE);
    if (at < 0) {
      return fallback;
    }
    long word = Segment.word(segment, at);
    long value = Segment.value(segment, at);
    return Word.tellsValue(word) && Segment.word(segment, at) == word
        ? Word.select(word, value, fallback)
        : readRecord(hash, fallback);
  }

  /** The lookup of a key that is being written, or whose cell has no copy to trust. */
  private long readRecord(long hash, long fallback) {
    while (true) {
      long[] segment = table.segment(hash);
      int at = Segment.seek(segment, hash, WITH_VALUE);
      if (at < 0) {
        return fallback;
      }
      long word = Segment.word(segment, at);
      long slot = visibleSlot(word);
      long value = slot == Records.NONE ? fallback : records.longValue(slot);
      if (table.stillHolds(hash, segment, at, word)) {
        return value;
      }
    }
  }

  @Override
  public long[] getAll(long[] keys, long fallback) {
    long[] values = new long[keys.length];
    Prefetcher prefetcher = new Prefetcher(this, keys.length);
    long[] hashes = prefetcher.hashes;
    for (int from = 0; from < keys.length; from += hashes.length) {
      int count = Math.min(hashes.length, keys.length - from);
      for (int i = 0; i < count; i++) {
        hashes[i] = hash(keys[from + i]);
      }
      prefetcher.load(count);
      for (int i = 0; i < count; i++) {
        values[from + i] = valueOf(hashes[i], fallback);
      }
    }
    return values;
  }

  @Override
  public boolean insert(long key, long value) {
    return contains(key) ? refuse() : store(key, Expected.ABSENT, value) == Outcome.INSERTED;
  }

  @Override
  public boolean put(long key, long value) {
    return store(key, Expected.ANYTHING, value) == Outcome.INSERTED;
  }

  @Override
  public boolean replace(long key, long expected, long value) {
    return getOrDefault(key, ~expected) != expected
        ? refuse()
        : store(key, Expected.exactly(Longs.toBytes(expected)), value) == Outcome.REPLACED;
  }

  private Outcome store(long key, Expected expected, long value) {
    try (Lane lane = shared.lanes.enter()) {
      return write(lane, hash(key), null, expected, records.prepare(lane, number(), key, value));
    }
  }

  @Override
  public boolean remove(long key) {
    return contains(key) ? remove(hash(key), null, Expected.PRESENT) : refuse();
  }

  @Override
  public boolean remove(long key, long expected) {
    return getOrDefault(key, ~expected) == expected
        ? remove(hash(key), null, Expected.exactly(Longs.toBytes(expected)))
        : refuse();
  }

  @Override
  public Cursor cursor() {
    EntryCursor entries = entries();
    return new Cursor() {
      @Override
      public boolean next() {
        return entries.next();
      }

      @Override
      public long key() {
        return Longs.get(entries.key(), 0);
      }

      @Override
      public long value() {
        return Longs.get(entries.value(), 0);
      }
    };
  }
}
