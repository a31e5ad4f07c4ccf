package io.softindex.bench.harness;

import java.time.Duration;

/**
 * How long a case runs.
 *
 * @param forks the number of JVMs, one after another
 * @param warmups the iterations in each JVM that do not count
 * @param iterations the iterations in each JVM that count
 * @param time the length of an iteration; a single-shot benchmark ignores it
 */
public record Effort(int forks, int warmups, int iterations, Duration time) {
  /** Returns this effort with another number of warm-up iterations. */
  public Effort withWarmups(int count) {
    return new Effort(forks, count, iterations, time);
  }
}
