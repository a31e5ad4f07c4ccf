package io.softindex.calcite;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An immutable row of a result. A column is given by its position from 0, or by its name in any
 * case.
 *
 * <p>The natural Java types are {@code Boolean}, {@code Byte}, {@code Short}, {@code Integer},
 * {@code Long}, {@code BigDecimal}, {@code Float}, {@code Double}, {@code String}, {@code byte[]},
 * {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime} and {@code UUID}. A getter that
 * cannot give the value unchanged throws {@link BadDataException}.
 */
public interface Row {
  /** Returns whether the value is NULL. */
  boolean isNull(int column);

  /** Does as {@link #isNull(int)} by name. */
  boolean isNull(String column);

  /** Returns the value in its natural Java type, or null. */
  @Nullable Object getObject(int column);

  /** Does as {@link #getObject(int)} by name. */
  @Nullable Object getObject(String column);

  /** Returns the value as one of the natural Java types, or null. */
  <T> @Nullable T getObject(int column, Class<T> type);

  /** Does as {@link #getObject(int, Class)} by name. */
  <T> @Nullable T getObject(String column, Class<T> type);

  /** Returns the value as text, or null. Bytes come as hexadecimal digits. */
  @Nullable String getString(int column);

  /** Does as {@link #getString(int)} by name. */
  @Nullable String getString(String column);

  /** Returns the value, which must not be NULL. */
  boolean getBoolean(int column);

  /** Does as {@link #getBoolean(int)} by name. */
  boolean getBoolean(String column);

  /** Returns the value, which must be a whole number in range and not NULL. */
  int getInt(int column);

  /** Does as {@link #getInt(int)} by name. */
  int getInt(String column);

  /** Returns the value, which must be a whole number in range and not NULL. */
  long getLong(int column);

  /** Does as {@link #getLong(int)} by name. */
  long getLong(String column);

  /** Returns the nearest double to the value, which must not be NULL. */
  double getDouble(int column);

  /** Does as {@link #getDouble(int)} by name. */
  double getDouble(String column);

  /** Returns a number of any type, or null. */
  @Nullable BigDecimal getBigDecimal(int column);

  /** Does as {@link #getBigDecimal(int)} by name. */
  @Nullable BigDecimal getBigDecimal(String column);

  /** Returns a copy of a binary value, or null. */
  byte @Nullable [] getBytes(int column);

  /** Does as {@link #getBytes(int)} by name. */
  byte @Nullable [] getBytes(String column);
}
