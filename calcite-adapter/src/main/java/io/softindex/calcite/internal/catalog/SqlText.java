package io.softindex.calcite.internal.catalog;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Names and natural values as SQL spells them, whatever the locale. */
public final class SqlText {
  private static final int EXCERPT_LENGTH = 60;

  /** Beyond this scale, the plain spelling of a decimal could be gigabytes of zeros. */
  private static final int MAX_PLAIN_SCALE = 1_000;

  private SqlText() {}

  /** Returns a name in double quotes, which is right whatever it holds. */
  public static String identifier(String name) {
    return quoted(name, "\"");
  }

  /** Returns an expression that gives the value back. */
  public static String literal(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    } else if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    } else if (value instanceof Double || value instanceof Float) {
      return approximate((Number) value);
    } else if (value instanceof Number) {
      return plain(value);
    } else if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    } else if (value instanceof ByteString bytes) {
      return literal(bytes.getBytes());
    }
    return prefix(value) + quoted(plain(value), "'");
  }

  /** Returns the value as text, without quotes or the name of its type. */
  public static String plain(Object value) {
    if (value instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) < MAX_PLAIN_SCALE) {
      return decimal.toPlainString();
    } else if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (value instanceof LocalDateTime moment) {
      return moment.toLocalDate() + " " + plain(moment.toLocalTime());
    }
    return value.toString();
  }

  /** Returns the value for a message, cut short if it is long. */
  public static String excerpt(@Nullable Object value) {
    String text = value instanceof Number ? plain(value) : literal(value);
    return text.codePointCount(0, text.length()) <= EXCERPT_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, EXCERPT_LENGTH)) + "...";
  }

  /** Control characters are escaped: a name cannot hold a bare line break, nor a script CRLF. */
  private static String quoted(String text, String quote) {
    String doubled = quote + text.replace(quote, quote + quote) + quote;
    if (text.chars().noneMatch(Character::isISOControl)) {
      return doubled;
    }
    StringBuilder escaped = new StringBuilder("U&");
    for (int i = 0; i < doubled.length(); i++) {
      char c = doubled.charAt(i);
      if (Character.isISOControl(c) || c == '\\') {
        escaped.append('\\').append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  private static String approximate(Number number) {
    String text = number.toString();
    if (!Double.isFinite(number.doubleValue()) || text.equals("-0.0")) {
      return "CAST('" + text + "' AS " + (number instanceof Float ? "REAL)" : "DOUBLE)");
    }
    return text.contains("E") ? text : text + "E0";
  }

  private static String prefix(Object value) {
    if (value instanceof LocalDate) {
      return "DATE ";
    } else if (value instanceof LocalTime) {
      return "TIME ";
    } else if (value instanceof LocalDateTime) {
      return "TIMESTAMP ";
    }
    return value instanceof UUID ? "UUID " : "";
  }
}
