package io.softindex.calcite.internal.parser;

import static java.util.stream.Collectors.joining;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.jspecify.annotations.Nullable;

/** What CREATE TABLE has said of a table so far. A query may supply the rest. */
final class TableDraft {
  private final List<ColumnDraft> declared = new ArrayList<>();
  private List<String> key = List.of();

  ColumnDraft column(String name, @Nullable SqlDataTypeSpec type) {
    ColumnDraft column = new ColumnDraft(name, type == null ? null : TypeNames.resolve(type));
    declared.add(column);
    return column;
  }

  void primaryKey(List<String> columns) {
    if (!key.isEmpty()) {
      throw new InvalidStatementException(
          "A table has one PRIMARY KEY; for a key of several columns write PRIMARY KEY (a, b)");
    }
    key = List.copyOf(columns);
  }

  TableDefinition toDefinition(String table, @Nullable RelDataType query) {
    List<ColumnDraft> drafts = query == null ? declared : draftsFor(table, query);
    List<Column> columns = new ArrayList<>();
    for (ColumnDraft draft : drafts) {
      ColumnType type = draft.declaredType();
      if (type == null) {
        if (query == null) {
          throw new InvalidStatementException("Column " + draft.name() + " needs a type");
        }
        type = ColumnType.from(query.getFieldList().get(columns.size()).getType());
      }
      columns.add(draft.toColumn(type));
    }
    TableDefinition keyless = new TableDefinition(table, columns, List.of());
    return new TableDefinition(
        table, columns, key.stream().map(name -> position(keyless, name)).toList());
  }

  /** Lists the declared names, for logs. */
  String outline() {
    return declared.stream().map(ColumnDraft::name).collect(joining(", ", "(", ")"));
  }

  private List<ColumnDraft> draftsFor(String table, RelDataType query) {
    if (declared.isEmpty()) {
      return query.getFieldNames().stream().map(name -> new ColumnDraft(name, null)).toList();
    }
    if (declared.size() != query.getFieldCount()) {
      throw new InvalidStatementException(
          "Table "
              + table
              + " has "
              + declared.size()
              + " columns, but its query gives "
              + query.getFieldCount());
    }
    return declared;
  }

  private static int position(TableDefinition table, String column) {
    int position = table.indexOf(column);
    if (position < 0) {
      throw new UnknownNameException(
          "The PRIMARY KEY names " + column + ", which is not a column of " + table.name());
    }
    return position;
  }
}
