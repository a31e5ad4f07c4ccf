package io.softindex.calcite.internal.catalog;

import io.softindex.calcite.internal.parser.CreateTable;
import io.softindex.calcite.internal.parser.Statements;

/** Tables and types from their SQL. */
final class Definitions {
  private Definitions() {}

  static TableDefinition table(String nameAndColumns) {
    return ((CreateTable) Statements.parse("CREATE TABLE " + nameAndColumns)).definition(null);
  }

  static ColumnType type(String sql) {
    return table("t (c " + sql + ")").columns().get(0).type();
  }
}
