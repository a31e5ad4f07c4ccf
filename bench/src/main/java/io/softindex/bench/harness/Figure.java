package io.softindex.bench.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The mean of some samples, and their standard deviation. */
public record Figure(double mean, double deviation) {
  /** Summarizes the samples. */
  public static Figure of(double... samples) {
    SummaryStatistics statistics = new SummaryStatistics();
    for (double sample : samples) {
      statistics.addValue(sample);
    }
    return new Figure(statistics.getMean(), statistics.getStandardDeviation());
  }

  /** Writes a number to three significant digits, whatever the locale. */
  public static String rounded(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    return BigDecimal.valueOf(number)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns the figure as a table shows it, such as {@code 4.21 ±3%}. */
  @Override
  public String toString() {
    return deviation == 0
        ? rounded(mean)
        : rounded(mean) + " ±" + Math.round(100 * deviation / mean) + "%";
  }
}
