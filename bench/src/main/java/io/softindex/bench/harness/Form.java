package io.softindex.bench.harness;

import java.time.Duration;

/** How much time a run takes. */
public enum Form {
  /** Shows that everything runs, on a hundredth of the data or less. Its figures mean nothing. */
  SMOKE(128, 1, 0, 1, 1, 30),
  QUICK(1, 1, 2, 3, 2, 300),
  FULL(1, 2, 3, 5, 4, 1000);

  private static final int KEY_RANGE = 1 << 20;

  private final int shrinkage;
  private final int forks;
  private final int warmups;
  private final int iterations;
  private final int shots;
  private final int millis;

  Form(int shrinkage, int forks, int warmups, int iterations, int shots, int millis) {
    this.shrinkage = shrinkage;
    this.forks = forks;
    this.warmups = warmups;
    this.iterations = iterations;
    this.shots = shots;
    this.millis = millis;
  }

  /** Returns the number of entries that stands for this many. */
  public int size(int entries) {
    return entries / shrinkage;
  }

  /** Returns the size of the default key range. */
  public int keyRange() {
    return size(KEY_RANGE);
  }

  /** Returns the effort for a timed loop. */
  public Effort loop() {
    return new Effort(forks, warmups, iterations, Duration.ofMillis(millis));
  }

  /** Returns the effort for a timed loop over code that takes long to compile. */
  public Effort loop(int warmupFactor) {
    return loop().withWarmups(warmups * warmupFactor);
  }

  /** Returns the effort for a single-shot benchmark. */
  public Effort shots() {
    return new Effort(forks, Math.min(warmups, 1), shots, Duration.ofMillis(millis));
  }

  /** Returns the effort for a size, which does not vary. */
  public Effort once() {
    return new Effort(1, 0, 1, Duration.ofMillis(millis));
  }
}
