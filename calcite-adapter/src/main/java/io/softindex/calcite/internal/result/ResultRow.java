package io.softindex.calcite.internal.result;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.Row;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.exec.NaturalValues;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A row of natural values. */
final class ResultRow implements Row {
  private final Heading heading;
  private final @Nullable Object[] values;

  ResultRow(Heading heading, @Nullable Object[] values) {
    this.heading = heading;
    this.values = values;
  }

  @Override
  public boolean isNull(int column) {
    return value(column) == null;
  }

  @Override
  public boolean isNull(String column) {
    return isNull(heading.indexOf(column));
  }

  @Override
  public @Nullable Object getObject(int column) {
    Object value = value(column);
    return value instanceof byte[] bytes ? bytes.clone() : value;
  }

  @Override
  public @Nullable Object getObject(String column) {
    return getObject(heading.indexOf(column));
  }

  @Override
  public @Nullable String getString(int column) {
    Object value = value(column);
    return value == null ? null : value instanceof String string ? string : text(value);
  }

  @Override
  public @Nullable String getString(String column) {
    return getString(heading.indexOf(column));
  }

  @Override
  public boolean getBoolean(int column) {
    return present(column, Boolean.class);
  }

  @Override
  public boolean getBoolean(String column) {
    return getBoolean(heading.indexOf(column));
  }

  @Override
  public int getInt(int column) {
    return present(column, Integer.class);
  }

  @Override
  public int getInt(String column) {
    return getInt(heading.indexOf(column));
  }

  @Override
  public long getLong(int column) {
    return present(column, Long.class);
  }

  @Override
  public long getLong(String column) {
    return getLong(heading.indexOf(column));
  }

  @Override
  public double getDouble(int column) {
    return value(column) instanceof Number number
        ? number.doubleValue()
        : present(column, Double.class);
  }

  @Override
  public double getDouble(String column) {
    return getDouble(heading.indexOf(column));
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) {
    return getObject(column, BigDecimal.class);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(String column) {
    return getBigDecimal(heading.indexOf(column));
  }

  @Override
  public byte @Nullable [] getBytes(int column) {
    return getObject(column, byte[].class);
  }

  @Override
  public byte @Nullable [] getBytes(String column) {
    return getBytes(heading.indexOf(column));
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) {
    Object value = getObject(column);
    if (value == null || type.isInstance(value)) {
      return type.cast(value);
    }
    try {
      return type.cast(convert(value, type));
    } catch (BadDataException | NumberFormatException e) {
      throw new BadDataException(
          "Column "
              + heading.names().get(column)
              + " is "
              + heading.types().get(column)
              + ", and its value is no "
              + type.getSimpleName()
              + "; read it with getObject or getString",
          e);
    }
  }

  @Override
  public <T> @Nullable T getObject(String column, Class<T> type) {
    return getObject(heading.indexOf(column), type);
  }

  @Override
  public String toString() {
    StringJoiner row = new StringJoiner(", ", "(", ")");
    for (Object value : values) {
      row.add(value == null ? "NULL" : text(value));
    }
    return row.toString();
  }

  private @Nullable Object value(int column) {
    if (column < 0 || column >= values.length) {
      throw new IndexOutOfBoundsException(
          "There is no column " + column + "; positions run from 0 to " + (values.length - 1));
    }
    return values[column];
  }

  private <T> T present(int column, Class<T> type) {
    T value = getObject(column, type);
    if (value == null) {
      throw new BadDataException(
          "Column " + heading.names().get(column) + " is NULL; ask isNull first, or use getObject");
    }
    return value;
  }

  private static Object convert(Object value, Class<?> type) {
    if (type == String.class) {
      return text(value);
    }
    if (type == BigDecimal.class) {
      return new BigDecimal(text(value));
    }
    ColumnType target = NaturalValues.typeOf(type);
    if (target == null) {
      throw new IllegalArgumentException(type.getName() + " is not a natural type of SQL values");
    }
    return target.toJava(target.fromJava(value));
  }

  private static String text(Object value) {
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : SqlText.plain(value);
  }
}
