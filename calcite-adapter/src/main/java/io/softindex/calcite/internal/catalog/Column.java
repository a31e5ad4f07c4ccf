package io.softindex.calcite.internal.catalog;

import org.jspecify.annotations.Nullable;

/** A column of a table. Without a default, a row that leaves it out gets NULL. */
public record Column(
    String name, ColumnType type, boolean nullable, @Nullable ColumnDefault defaultValue) {

  /** Returns the column as CREATE TABLE spells it. */
  String toSql() {
    return SqlText.identifier(name)
        + " "
        + type
        + (defaultValue == null ? "" : " DEFAULT " + defaultValue.toSql())
        + (nullable ? "" : " NOT NULL");
  }
}
