package io.softindex.calcite.internal.exec;

import static java.util.Objects.requireNonNull;

import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Turns the internal values that Calcite computes into the natural ones that users get. */
public final class NaturalValues {
  private static final ColumnType DATE = ColumnType.of(Kind.DATE);
  private static final ColumnType TIME = ColumnType.of(Kind.TIME);
  private static final ColumnType TIMESTAMP = ColumnType.of(Kind.TIMESTAMP);
  private static final ColumnType BINARY = ColumnType.of(Kind.VARBINARY);

  private static final Map<Class<?>, ColumnType> TYPES =
      Map.ofEntries(
          Map.entry(Boolean.class, ColumnType.of(Kind.BOOLEAN)),
          Map.entry(Byte.class, ColumnType.of(Kind.TINYINT)),
          Map.entry(Short.class, ColumnType.of(Kind.SMALLINT)),
          Map.entry(Integer.class, ColumnType.of(Kind.INTEGER)),
          Map.entry(Long.class, ColumnType.of(Kind.BIGINT)),
          Map.entry(Float.class, ColumnType.of(Kind.REAL)),
          Map.entry(Double.class, ColumnType.of(Kind.DOUBLE)),
          Map.entry(String.class, ColumnType.of(Kind.VARCHAR)),
          Map.entry(byte[].class, BINARY),
          Map.entry(LocalDate.class, DATE),
          Map.entry(LocalTime.class, TIME),
          Map.entry(LocalDateTime.class, TIMESTAMP),
          Map.entry(UUID.class, ColumnType.of(Kind.UUID)));

  private NaturalValues() {}

  /** Returns the type that holds the values of a natural class. No one DECIMAL type does. */
  public static @Nullable ColumnType typeOf(Class<?> natural) {
    return TYPES.get(natural);
  }

  /** Returns the natural form of a row, in a new array. */
  public static @Nullable Object[] row(RelDataType rowType, @Nullable Object[] internal) {
    List<RelDataTypeField> fields = rowType.getFieldList();
    @Nullable Object[] row = new Object[fields.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] = of(fields.get(i).getType(), internal[i]);
    }
    return row;
  }

  /** Returns the natural form of a value. An array or a nested row becomes a list. */
  public static @Nullable Object of(RelDataType type, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    SqlTypeName name = type.getSqlTypeName();
    return switch (name) {
      case DATE -> DATE.toJava(value);
      case TIME -> TIME.toJava(value);
      case TIMESTAMP -> TIMESTAMP.toJava(value);
      case BINARY, VARBINARY -> BINARY.toJava(value);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> Instant.ofEpochMilli((Long) value);
      case ARRAY, MULTISET, ROW -> list(type, value);
      case MAP -> map(type, (Map<?, ?>) value);
      default -> type.getIntervalQualifier() == null ? value : interval(name, (Number) value);
    };
  }

  private static Object interval(SqlTypeName name, Number length) {
    return name.isYearMonth()
        ? Period.ofMonths(length.intValue()).normalized()
        : Duration.ofMillis(length.longValue());
  }

  private static Object list(RelDataType type, Object value) {
    List<?> items =
        value instanceof List<?> list
            ? list
            : value instanceof Object[] array ? Arrays.asList(array) : List.of(value);
    RelDataType element = type.getComponentType();
    List<@Nullable Object> natural = new ArrayList<>();
    for (Object item : items) {
      natural.add(
          of(element != null ? element : type.getFieldList().get(natural.size()).getType(), item));
    }
    return natural;
  }

  private static Object map(RelDataType type, Map<?, ?> entries) {
    RelDataType keyType = requireNonNull(type.getKeyType());
    RelDataType valueType = requireNonNull(type.getValueType());
    Map<@Nullable Object, @Nullable Object> natural = new LinkedHashMap<>();
    entries.forEach((key, value) -> natural.put(of(keyType, key), of(valueType, value)));
    return natural;
  }
}
