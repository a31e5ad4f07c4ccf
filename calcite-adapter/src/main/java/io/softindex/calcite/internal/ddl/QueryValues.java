package io.softindex.calcite.internal.ddl;

import io.softindex.calcite.internal.catalog.ColumnType;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * Gives the dates and times in a query's rows their natural form. As bare numbers they would pass
 * for numbers in a column that is declared with another type than the query's.
 */
final class QueryValues {
  private final ColumnType[] types;

  QueryValues(RelDataType rowType) {
    types =
        rowType.getFieldList().stream()
            .map(field -> ColumnType.from(field.getType()))
            .toArray(ColumnType[]::new);
  }

  @Nullable Object[] toJava(@Nullable Object[] internal) {
    @Nullable Object[] row = new Object[types.length];
    for (int i = 0; i < row.length; i++) {
      Object value = internal[i];
      row[i] =
          value != null && types[i].isTemporal() ? types[i].toJava(types[i].fit(value)) : value;
    }
    return row;
  }
}
