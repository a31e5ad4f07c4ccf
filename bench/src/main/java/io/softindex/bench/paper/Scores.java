package io.softindex.bench.paper;

import io.softindex.bench.harness.Figure;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The throughput of each algorithm at one point, in millions of operations a second. */
final class Scores {
  private final Map<Algorithm, Figure> throughputs = new EnumMap<>(Algorithm.class);

  void put(Algorithm algorithm, Figure throughput) {
    throughputs.put(algorithm, throughput);
  }

  Figure throughput(Algorithm algorithm) {
    return Objects.requireNonNull(throughputs.get(algorithm), "not measured");
  }

  /** Returns how many times faster than log-free an algorithm is. */
  Figure gain(Algorithm algorithm) {
    return algorithm == Algorithm.LOG_FREE
        ? new Figure(1, 0)
        : ratio(throughput(algorithm), throughput(Algorithm.LOG_FREE));
  }

  /** Divides two independent figures, whose relative deviations add in quadrature. */
  static Figure ratio(Figure a, Figure b) {
    double mean = a.mean() / b.mean();
    return new Figure(mean, mean * Math.hypot(a.deviation() / a.mean(), b.deviation() / b.mean()));
  }

  /** Writes a ratio, such as {@code 2.31x ±3%}. */
  static String times(Figure ratio) {
    return ratio.toString().replaceFirst("^\\S+", "$0x");
  }
}
