package io.softindex.internal;

import java.util.concurrent.ThreadLocalRandom;

/**
 * The constants that tests shrink, so that short histories meet splits, reuse and collisions.
 *
 * @param seed the source of the hash seeds and of the areas' nonces; fresh at each open
 * @param segmentKeys a segment of the volatile table splits when it has more keys than this
 * @param retireBatch a lane tries to reclaim its retired slots after this many
 * @param bytesHashMask the bits that count in the hash of a byte key
 */
public record Tuning(long seed, int segmentKeys, int retireBatch, long bytesHashMask) {
  /** Returns the production values, with a new seed. */
  public static Tuning standard() {
    return standard(ThreadLocalRandom.current().nextLong());
  }

  /** Returns the production values, with a given seed. */
  public static Tuning standard(long seed) {
    return new Tuning(seed, 4096, 64, -1L);
  }
}
