package io.softindex.calcite.internal.catalog;

import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Turns a value into the internal value of a column type, exactly or with a {@link Misfit}. */
final class Conversions {
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private Conversions() {}

  /** Converts a value in any form. One that fits already is returned as it is. */
  static Object exact(ColumnType type, Object value) {
    return switch (type.kind()) {
      case BIGINT -> value instanceof Long ? value : (Object) Numbers.toLong(value);
      case INTEGER -> value instanceof Integer ? value : (Object) Numbers.toInt(value);
      case SMALLINT -> Numbers.toShort(value);
      case TINYINT -> Numbers.toByte(value);
      case DECIMAL -> Numbers.toDecimal(value, type.precision(), type.scale());
      case DOUBLE -> value instanceof Double ? value : (Object) Numbers.toDouble(value);
      case REAL -> value instanceof Float ? value : (Object) Numbers.toFloat(value);
      case CHAR, VARCHAR -> toText(value, type.precision());
      case VARBINARY -> toBinary(value, type.precision());
      case BOOLEAN -> toBoolean(value);
      case DATE -> Temporals.toDays(value);
      case TIME -> Temporals.toMillisOfDay(value, type.precision());
      case TIMESTAMP -> Temporals.toEpochMillis(value, type.precision());
      case UUID -> toUuid(value);
    };
  }

  /** Converts a natural value or its text. */
  static Object exactFromJava(ColumnType type, Object value) {
    if (value instanceof Number && type.isTemporal()) {
      throw Misfit.foreign(Temporals.sort(type.kind()), value);
    }
    return exact(type, value);
  }

  /** Returns the value of the type that SQL calls equal to {@code value}, or null if none is. */
  static @Nullable Object equalValue(ColumnType type, Object value) {
    try {
      return switch (type.kind()) {
        case DOUBLE -> Numbers.nearestDouble(value);
        case REAL -> Numbers.equalFloat(value);
        case CHAR, VARCHAR -> {
          // 7 equals both '7' and '07', so a number names no one key.
          if (value instanceof Number) {
            throw Misfit.foreign("text", value);
          }
          yield toText(value, type.precision());
        }
        default -> exact(type, value);
      };
    } catch (Misfit misfit) {
      if (misfit.isComparable()) {
        return null;
      }
      throw misfit;
    }
  }

  private static String toText(Object value, int limit) {
    String text = value instanceof String string ? string : spell(value);
    int characters = text.length();
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (Character.isBmpCodePoint(text.codePointAt(i))) {
          throw Misfit.outside("Unicode text, without half of a surrogate pair", text);
        }
        i++;
        characters--;
      }
    }
    if (limit != ColumnType.NONE && characters > limit) {
      throw Misfit.tooLong(limit, limit == 1 ? "character" : "characters", characters);
    }
    return text;
  }

  private static String spell(Object value) {
    if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof UUID
        || value instanceof Temporal) {
      return SqlText.plain(value);
    }
    throw Misfit.foreign("text", value);
  }

  private static ByteString toBinary(Object value, int limit) {
    ByteString bytes;
    if (value instanceof ByteString string) {
      bytes = string;
    } else if (value instanceof byte[] array) {
      bytes = new ByteString(array);
    } else {
      throw Misfit.foreign("bytes", value);
    }
    if (limit != ColumnType.NONE && bytes.length() > limit) {
      throw Misfit.tooLong(limit, limit == 1 ? "byte" : "bytes", bytes.length());
    }
    return bytes;
  }

  private static Boolean toBoolean(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    return switch (value instanceof String text ? text.strip().toLowerCase(Locale.ROOT) : "") {
      case "true" -> true;
      case "false" -> false;
      default -> throw Misfit.foreign("TRUE or FALSE", value);
    };
  }

  private static UUID toUuid(Object value) {
    if (value instanceof UUID uuid) {
      return uuid;
    }
    // UUID.fromString alone would take "1-1-1-1-1", and cut groups that are too long.
    if (value instanceof String text && UUID_TEXT.matcher(text.strip()).matches()) {
      return UUID.fromString(text.strip());
    }
    throw Misfit.foreign("UUIDs", value);
  }
}
