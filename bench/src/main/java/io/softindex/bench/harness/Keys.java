package io.softindex.bench.harness;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** The keys of the workloads: the same for every store, and in every run. */
public final class Keys {
  /** The default key range, 2^20, as a JMH parameter. */
  public static final String DEFAULT_RANGE = "1048576";

  private Keys() {}

  /** Returns the keys from 0 up to {@code range}, in random order. */
  public static long[] shuffled(int range) {
    long[] keys = LongStream.range(0, range).toArray();
    SplittableRandom random = new SplittableRandom(range);
    for (int i = range - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      long key = keys[i];
      keys[i] = keys[other];
      keys[other] = key;
    }
    return keys;
  }

  /** Returns the first half of {@link #shuffled}: what a half-full store holds. */
  public static long[] half(int range) {
    return Arrays.copyOf(shuffled(range), range / 2);
  }

  /** Returns the n-th of a sequence of distinct keys that are spread over all 64 bits. */
  public static long scattered(long n) {
    // Each step can be undone, so no two inputs meet.
    long key = (n + 1) * 0x9e3779b97f4a7c15L;
    key = (key ^ (key >>> 32)) * 0xd6e8feb86659fd93L;
    return key ^ (key >>> 32);
  }

  /** Returns the value that belongs to a key, so that a reader can tell a wrong one. */
  public static long valueOf(long key) {
    return (key + 1) & Long.MAX_VALUE;
  }
}
