package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DateOrder;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DecimalMark;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the fields of one column into natural values. Whether they fit is the table's to say. */
record FieldReader(ColumnType type, DecimalMark mark, DateOrder order) {
  private static final Pattern COMPACT_DATE = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern HEX_PREFIX = Pattern.compile("^[0\\\\][xX]");

  /**
   * Returns the value, or null for a blank field of a type that has no empty value.
   *
   * @throws BadDataException with what the field should have been
   */
  @Nullable Object read(String field) {
    Kind kind = type.kind();
    if (kind == Kind.CHAR || kind == Kind.VARCHAR) {
      return field;
    }
    String text = Layout.tidy(field);
    if (text.isEmpty() && kind != Kind.VARBINARY) {
      return null;
    }
    return switch (kind) {
      case BOOLEAN -> truth(text);
      case VARBINARY -> bytes(text);
      case DATE, TIMESTAMP -> moment(text);
      case TIME -> require(Dates.time(text), "a time such as 17:30:00");
      case UUID -> text;
      default -> number(text);
    };
  }

  private Object number(String text) {
    boolean approximate = type.kind() == Kind.REAL || type.kind() == Kind.DOUBLE;
    if (!approximate && Numerals.isSmallWhole(text)) {
      return Long.valueOf(text);
    }
    String plain = Numerals.plain(text, mark);
    if (plain == null && Numerals.isNotFinite(text)) {
      return text.toLowerCase(Locale.ROOT).endsWith("inf") ? text + "inity" : text;
    }
    return require(
        plain, mark == DecimalMark.POINT ? "a number such as 1234.5" : "a number such as 1234,5");
  }

  private Object moment(String text) {
    Object moment = Dates.moment(text, order);
    if (moment == null && COMPACT_DATE.matcher(text).matches()) {
      moment = Dates.moment(COMPACT_DATE.matcher(text).replaceFirst("$1-$2-$3"), order);
    }
    if (moment != null) {
      return moment;
    }
    throw expected(
        "a date such as 2024-12-31 or "
            + (order == DateOrder.DMY ? "31/12/2024" : "12/31/2024")
            + (type.kind() == Kind.DATE ? "" : ", with a time that has no zone"));
  }

  private static Boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> throw expected("true or false, yes or no, or 1 or 0");
    };
  }

  private static byte[] bytes(String text) {
    try {
      return HexFormat.of().parseHex(HEX_PREFIX.matcher(text).replaceFirst(""));
    } catch (IllegalArgumentException e) {
      throw expected("pairs of hexadecimal digits");
    }
  }

  private static Object require(@Nullable Object value, String expected) {
    if (value == null) {
      throw expected(expected);
    }
    return value;
  }

  private static BadDataException expected(String what) {
    return new BadDataException("expected " + what);
  }
}
