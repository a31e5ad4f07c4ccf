package io.softindex;

import java.util.concurrent.ThreadLocalRandom;

/** Seeds for random tests. Repeat a run with {@code -Dseed=N}. */
public final class Seeds {
  private Seeds() {}

  /** Returns a seed, and prints it under the test's name. */
  public static long forTest(String name) {
    long seed = Long.getLong("seed", ThreadLocalRandom.current().nextLong());
    System.out.println(name + ": -Dseed=" + seed);
    return seed;
  }
}
