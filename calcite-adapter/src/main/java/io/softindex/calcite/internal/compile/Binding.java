package io.softindex.calcite.internal.compile;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import io.softindex.calcite.internal.exec.NaturalValues;
import io.softindex.calcite.internal.exec.Operand;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter of generated code, and the arguments that it is made from. */
sealed interface Binding {
  /** Returns whether the arguments have the types that were planned for. */
  boolean accepts(@Nullable Object[] arguments);

  /** Returns the internal value. */
  @Nullable Object value(@Nullable Object[] arguments);

  /** One value. Without a type, it was planned as the literal NULL. */
  record Single(Operand operand, @Nullable ColumnType type) implements Binding {
    @Override
    public boolean accepts(@Nullable Object[] arguments) {
      Object value = operand.value(arguments, Operand.NO_INPUT);
      return value == null || typeOf(value).equals(type);
    }

    @Override
    public @Nullable Object value(@Nullable Object[] arguments) {
      Object value = operand.value(arguments, Operand.NO_INPUT);
      return value == null || type == null ? null : type.fromJava(value);
    }
  }

  /** The number of rows in LIMIT or OFFSET. */
  record RowCount(Operand operand) implements Binding {
    @Override
    public boolean accepts(@Nullable Object[] arguments) {
      return true;
    }

    @Override
    public Object value(@Nullable Object[] arguments) {
      Object value = operand.value(arguments, Operand.NO_INPUT);
      long count = value instanceof Number ? (Long) ColumnType.of(Kind.BIGINT).fromJava(value) : -1;
      if (count < 0) {
        throw new BadDataException("LIMIT and OFFSET take a number from 0 up, not " + value);
      }
      return (int) Math.min(count, Integer.MAX_VALUE);
    }
  }

  /** A long list of values or of rows, as one array. */
  record Array(List<List<Operand>> rows, List<ColumnType> types) implements Binding {
    /** Returns the array for these arguments, or null if no one type holds all of a column. */
    static @Nullable Array of(List<List<Operand>> rows, @Nullable Object[] arguments) {
      List<ColumnType> types = new ArrayList<>();
      for (int column = 0; column < rows.get(0).size(); column++) {
        ColumnType type = commonType(rows, column, arguments);
        if (type == null) {
          return null;
        }
        types.add(type);
      }
      return new Array(rows, types);
    }

    @Override
    public boolean accepts(@Nullable Object[] arguments) {
      Array wanted = of(rows, arguments);
      return wanted != null && wanted.types.equals(types);
    }

    @Override
    public Object value(@Nullable Object[] arguments) {
      List<@Nullable Object> items = new ArrayList<>(rows.size());
      for (List<Operand> row : rows) {
        @Nullable Object[] values = new Object[types.size()];
        Arrays.setAll(values, i -> new Single(row.get(i), types.get(i)).value(arguments));
        items.add(values.length == 1 ? values[0] : Arrays.asList(values));
      }
      return items;
    }

    private static @Nullable ColumnType commonType(
        List<List<Operand>> rows, int column, @Nullable Object[] arguments) {
      ColumnType common = null;
      for (List<Operand> row : rows) {
        Object value = row.get(column).value(arguments, Operand.NO_INPUT);
        if (value != null) {
          common = common == null ? typeOf(value) : holdingBoth(common, typeOf(value));
          if (common == null) {
            return null;
          }
        }
      }
      return common;
    }

    private static @Nullable ColumnType holdingBoth(ColumnType a, ColumnType b) {
      if (a.equals(b)) {
        return a;
      }
      int digits = Math.max(wholeDigits(a), wholeDigits(b));
      int precision = digits + Math.max(a.scale(), b.scale());
      if (precision > ColumnType.MAX_DECIMAL_DIGITS) {
        return null;
      }
      return a.kind() == Kind.DECIMAL || b.kind() == Kind.DECIMAL
          ? ColumnType.decimal(precision, precision - digits)
          : ColumnType.of(Kind.BIGINT);
    }

    /** Returns more digits than any type has, for one that is no exact number. */
    private static int wholeDigits(ColumnType type) {
      return switch (type.kind()) {
        case INTEGER -> INTEGER_DIGITS;
        case BIGINT -> BIGINT_DIGITS;
        case DECIMAL -> type.precision() - type.scale();
        default -> ColumnType.MAX_DECIMAL_DIGITS + 1;
      };
    }
  }

  int INTEGER_DIGITS = 10;
  int BIGINT_DIGITS = 19;

  /** Returns the type that an argument has in SQL. */
  static ColumnType typeOf(Object value) {
    if (value instanceof Short || value instanceof Byte) {
      return ColumnType.of(Kind.INTEGER);
    }
    ColumnType natural = NaturalValues.typeOf(value.getClass());
    if (natural != null) {
      return natural;
    } else if (value instanceof BigDecimal decimal) {
      return decimalType(decimal);
    } else if (value instanceof BigInteger whole) {
      return decimalType(new BigDecimal(whole));
    } else if (value instanceof CharSequence || value instanceof Character) {
      return ColumnType.of(Kind.VARCHAR);
    } else if (value instanceof java.sql.Date) {
      return ColumnType.of(Kind.DATE);
    } else if (value instanceof java.sql.Time) {
      return ColumnType.of(Kind.TIME);
    } else if (value instanceof java.sql.Timestamp) {
      return ColumnType.of(Kind.TIMESTAMP);
    }
    throw new BadDataException(
        "A parameter cannot be a "
            + value.getClass().getName()
            + "; pass a number, Boolean, String, byte[], LocalDate, LocalTime, LocalDateTime or UUID");
  }

  /** Rounds the digits before the point up to a few sizes, so that few plans serve all values. */
  private static ColumnType decimalType(BigDecimal value) {
    int most = ColumnType.MAX_DECIMAL_DIGITS;
    long digits = Math.max(0, (long) value.precision() - value.scale());
    long room =
        digits <= INTEGER_DIGITS
            ? INTEGER_DIGITS
            : digits <= BIGINT_DIGITS ? BIGINT_DIGITS : digits;
    int scale = (int) Math.max(0, Math.min(value.scale(), most - digits));
    return ColumnType.decimal((int) Math.min(room + scale, most), scale);
  }
}
