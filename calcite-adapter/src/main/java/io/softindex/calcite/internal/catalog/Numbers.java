package io.softindex.calcite.internal.catalog;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Conversions between numbers. An exact type takes a value unchanged or not at all. REAL and DOUBLE
 * take the nearest value to a fraction, which is what they are for, but refuse to change a whole
 * number, to overflow, or to underflow to zero.
 */
final class Numbers {
  private static final int LONG_DIGITS = 19;

  /** Parsing takes quadratic time, and the full expansion of any double is shorter than this. */
  private static final int MAX_TEXT_LENGTH = 1_100;

  private Numbers() {}

  static byte toByte(Object value) {
    return (byte) whole(value, Byte.MIN_VALUE, Byte.MAX_VALUE);
  }

  static short toShort(Object value) {
    return (short) whole(value, Short.MIN_VALUE, Short.MAX_VALUE);
  }

  static int toInt(Object value) {
    return (int) whole(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  static long toLong(Object value) {
    return whole(value, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  static BigDecimal toDecimal(Object value, int precision, int scale) {
    BigDecimal decimal = decimal(value);
    if (decimal.signum() == 0) {
      return BigDecimal.valueOf(0, scale);
    }
    // Both tests come before setScale, which would expand 1E+999999999.
    if ((long) decimal.precision() - decimal.scale() > precision - scale) {
      throw Misfit.outside("at most " + (precision - scale) + " digits before the point", value);
    }
    if (decimal.scale() > scale && decimal.stripTrailingZeros().scale() > scale) {
      throw Misfit.outside("at most " + scale + " digits after the point", value);
    }
    return decimal.setScale(scale, RoundingMode.UNNECESSARY);
  }

  static double toDouble(Object value) {
    double nearest = nearestDouble(value);
    requireFaithful(value, nearest, "DOUBLE");
    return nearest;
  }

  static float toFloat(Object value) {
    double wide = nearestDouble(value);
    // Rounding digits to a double and then to a float can miss the nearest float.
    boolean binary = value instanceof Double || !Double.isFinite(wide) || wide == 0;
    float nearest = binary ? (float) wide : decimal(value).floatValue();
    requireFaithful(value, nearest, "REAL");
    return nearest;
  }

  /** Returns the double that SQL compares in place of the value. */
  static double nearestDouble(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (!(value instanceof String text)) {
      throw Misfit.foreign("numbers", value);
    }
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Math.copySign(parse(text).doubleValue(), text.strip().startsWith("-") ? -1 : 1);
    };
  }

  /** Returns the float that equals the value when both are compared as doubles. */
  static float equalFloat(Object value) {
    if (value instanceof String) {
      return toFloat(value);
    }
    double wide = nearestDouble(value);
    if ((float) wide != wide && !Double.isNaN(wide)) {
      throw Misfit.outside("REAL numbers", value);
    }
    return (float) wide;
  }

  private static void requireFaithful(Object value, double nearest, String type) {
    if (isNotFinite(value)) {
      return;
    }
    BigDecimal given = decimal(value);
    if (Double.isInfinite(nearest) || (nearest == 0 && given.signum() != 0)) {
      throw Misfit.outside("numbers within the range of " + type, value);
    }
    boolean whole = isPrimitiveWhole(value) || value instanceof BigInteger;
    if (whole && new BigDecimal(nearest).compareTo(given) != 0) {
      throw Misfit.outside("too few digits to keep every whole number", value);
    }
  }

  private static boolean isNotFinite(Object value) {
    if (value instanceof String text) {
      return text.chars().noneMatch(Character::isDigit);
    }
    return (value instanceof Double || value instanceof Float)
        && !Double.isFinite(((Number) value).doubleValue());
  }

  private static long whole(Object value, long min, long max) {
    if (isPrimitiveWhole(value)) {
      long whole = ((Number) value).longValue();
      if (whole >= min && whole <= max) {
        return whole;
      }
    } else {
      // A large double is one whole number, though its shortest spelling may be another.
      BigDecimal decimal =
          value instanceof Double || value instanceof Float
              ? new BigDecimal(finite((Number) value))
              : decimal(value);
      decimal = decimal.scale() == 0 ? decimal : decimal.stripTrailingZeros();
      if (decimal.scale() <= 0 && (long) decimal.precision() - decimal.scale() <= LONG_DIGITS) {
        BigInteger whole = decimal.toBigInteger();
        if (whole.bitLength() < Long.SIZE && whole.longValue() >= min && whole.longValue() <= max) {
          return whole.longValue();
        }
      }
    }
    throw Misfit.outside("whole numbers from " + min + " to " + max, value);
  }

  private static boolean isPrimitiveWhole(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /** A binary fraction stands for its shortest spelling: whoever passes 0.1 means one tenth. */
  private static BigDecimal decimal(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (isPrimitiveWhole(value)) {
      return BigDecimal.valueOf(((Number) value).longValue());
    }
    if (value instanceof Number number) {
      if (value instanceof Double || value instanceof Float) {
        finite(number);
      }
      return parse(number.toString());
    }
    if (value instanceof String text) {
      return parse(text);
    }
    throw Misfit.foreign("numbers", value);
  }

  private static double finite(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      throw Misfit.outside("finite numbers", number);
    }
    return number.doubleValue();
  }

  private static BigDecimal parse(String text) {
    if (text.length() > MAX_TEXT_LENGTH) {
      throw Misfit.foreign("numbers", text);
    }
    try {
      return new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      throw Misfit.foreign("numbers", text);
    }
  }
}
