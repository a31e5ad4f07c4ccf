package io.softindex.calcite.internal.compile;

import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import io.softindex.calcite.internal.catalog.SqlText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** What generated code calls in place of the operators that {@link ExactResults} replaces. */
public final class ExactFunctions {
  private static final ColumnType TIME = ColumnType.of(Kind.TIME);
  private static final ColumnType TIMESTAMP = ColumnType.of(Kind.TIMESTAMP);

  private ExactFunctions() {}

  /** Returns a magnitude, and fails where Calcite's is negative. */
  public static @Nullable Long abs(@Nullable Long value) {
    return value == null ? null : Math.absExact(value);
  }

  /** Returns a quotient with this many digits after the point; Calcite's has 16 in all. */
  public static @Nullable BigDecimal divideDecimal(
      @Nullable BigDecimal dividend, @Nullable BigDecimal divisor, int scale) {
    return dividend == null || divisor == null
        ? null
        : dividend.divide(divisor, scale, RoundingMode.HALF_UP);
  }

  /** Returns a quotient, and fails where Calcite's is infinite for want of a divisor. */
  public static @Nullable Double divideDouble(@Nullable Double dividend, @Nullable Double divisor) {
    if (dividend == null || divisor == null) {
      return null;
    }
    if (divisor == 0) {
      throw new ArithmeticException("Division by zero");
    }
    return dividend / divisor;
  }

  /** Returns a time as text, with the fraction of a second that Calcite drops. */
  public static @Nullable String timeText(@Nullable Integer time) {
    return time == null ? null : SqlText.plain(TIME.toJava(time));
  }

  /** Does as {@link #timeText} for a timestamp. */
  public static @Nullable String timestampText(@Nullable Long timestamp) {
    return timestamp == null ? null : SqlText.plain(TIMESTAMP.toJava(timestamp));
  }
}
