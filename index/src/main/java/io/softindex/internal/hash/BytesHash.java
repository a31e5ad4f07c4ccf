package io.softindex.internal.hash;

import static io.softindex.internal.hash.Segment.PLAIN;

import io.softindex.BytesIndex;
import io.softindex.LimitExceededException;
import io.softindex.internal.Mixer;
import io.softindex.internal.area.Lane;
import io.softindex.internal.hash.Writes.Outcome;
import io.softindex.internal.record.Longs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An index of byte strings. A cell holds the hash alone; keys and values stay in the file. */
public final class BytesHash extends SoftHash implements BytesIndex {
  private final long secondSeed = Mixer.mix(~seed);
  private final long hashMask = shared.tuning.bytesHashMask();

  public BytesHash(Shared shared, String name, int number, long expectedKeys) {
    super(shared, name, number, PLAIN, expectedKeys);
  }

  /** Folds 16 bytes a round through a wide multiplication whose two factors are both secret. */
  @Override
  public long hash(byte[] key) {
    int length = key.length;
    if (length > MAX_KEY_BYTES) {
      throw tooLong("key", length, "64 KiB");
    }
    long state = seed;
    int at = 0;
    for (; length - at > 16; at += 16) {
      state = fold(Longs.get(key, at) ^ secondSeed, Longs.get(key, at + 8) ^ state);
    }
    long first = length < 8 ? Longs.ofShortArray(key) : Longs.get(key, Math.max(0, length - 16));
    long last = length < 8 ? 0 : Longs.get(key, length - 8);
    return Mixer.mix(fold(first ^ secondSeed, last ^ state) + length) & hashMask;
  }

  private static long fold(long a, long b) {
    return (a * b) ^ Math.multiplyHigh(a, b);
  }

  private LimitExceededException tooLong(String what, int length, String limit) {
    return new LimitExceededException(
        "A %s holds at most %s; this one for the index %s has %d bytes"
            .formatted(what, limit, name(), length));
  }

  @Override
  public byte[] distinguishing(byte[] key) {
    return key;
  }

  @Override
  long hashAt(long slot) {
    return hash(keyAt(slot));
  }

  @Override
  byte[] keyAt(long slot) {
    return records.key(slot, records.shape(slot));
  }

  @Override
  public long prepare(Lane lane, byte[] key, byte[] value) {
    if (value.length > MAX_VALUE_BYTES) {
      throw tooLong("value", value.length, "16 MiB");
    }
    return super.prepare(lane, key, value);
  }

  @Override
  public boolean contains(byte[] key) {
    return isPresent(hash(key), key);
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    return read(hash(key), key);
  }

  @Override
  public int get(byte[] key, byte[] into) {
    return read(hash(key), key, Objects.requireNonNull(into, "into"));
  }

  @Override
  public byte[] @Nullable [] getAll(byte[][] keys) {
    byte[] @Nullable [] values = new byte[keys.length][];
    Prefetcher prefetcher = new Prefetcher(this, keys.length);
    long[] hashes = prefetcher.hashes;
    for (int from = 0; from < keys.length; from += hashes.length) {
      int count = Math.min(hashes.length, keys.length - from);
      for (int i = 0; i < count; i++) {
        hashes[i] = hash(keys[from + i]);
      }
      prefetcher.load(count);
      for (int i = 0; i < count; i++) {
        // The next miss is on the record. For none this reads the file's header: harmless.
        records.touch(visibleSlot(prefetcher.words[i]));
      }
      for (int i = 0; i < count; i++) {
        values[from + i] = read(hashes[i], keys[from + i]);
      }
    }
    return values;
  }

  @Override
  public boolean insert(byte[] key, byte[] value) {
    long hash = hash(key);
    return isPresent(hash, key)
        ? refuse()
        : store(hash, key, Expected.ABSENT, value) == Outcome.INSERTED;
  }

  @Override
  public boolean put(byte[] key, byte[] value) {
    return store(hash(key), key, Expected.ANYTHING, value) == Outcome.INSERTED;
  }

  @Override
  public boolean replace(byte[] key, byte[] expected, byte[] value) {
    Expected condition = Expected.exactly(Objects.requireNonNull(expected, "expected"));
    return store(hash(key), key, condition, value) == Outcome.REPLACED;
  }

  private Outcome store(long hash, byte[] key, Expected expected, byte[] value) {
    try (Lane lane = shared.lanes.enter()) {
      touch(hash);
      return write(lane, hash, key, expected, prepare(lane, key, value));
    }
  }

  @Override
  public boolean remove(byte[] key) {
    long hash = hash(key);
    return isPresent(hash, key) ? remove(hash, key, Expected.PRESENT) : refuse();
  }

  @Override
  public boolean remove(byte[] key, byte[] expected) {
    return remove(hash(key), key, Expected.exactly(Objects.requireNonNull(expected, "expected")));
  }

  @Override
  public Cursor cursor() {
    return entries();
  }
}
