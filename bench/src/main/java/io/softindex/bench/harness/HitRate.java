package io.softindex.bench.harness;

import java.util.Locale;

/**
 * One thread's count of operations that found what they should. It stops a run in which a store is
 * timed doing nothing, or doing something else.
 */
public final class HitRate {
  private final String operations;
  private final double expected;
  private long attempts;
  private long hits;

  /** Expects this share, from 0 to 1, of the named operations to hit. All means all. */
  public HitRate(String operations, double expected) {
    this.operations = operations;
    this.expected = expected;
  }

  /** Counts one operation. */
  public void record(boolean hit) {
    attempts++;
    hits += hit ? 1 : 0;
  }

  /**
   * Judges the operations since the last check.
   *
   * @throws IllegalStateException if the share of hits is further off than chance explains
   */
  public void check() {
    if (attempts == 0) {
      return;
    }
    double rate = (double) hits / attempts;
    // Six standard deviations of the sample, and a little for drift in how full the store is.
    double spread = Math.sqrt(expected * (1 - expected));
    double tolerance = spread * (6 / Math.sqrt((double) attempts) + 0.1);
    if (Math.abs(rate - expected) > tolerance) {
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "%d of %d %s hit, where %.0f%% should",
              hits,
              attempts,
              operations,
              100 * expected));
    }
    attempts = 0;
    hits = 0;
  }
}
