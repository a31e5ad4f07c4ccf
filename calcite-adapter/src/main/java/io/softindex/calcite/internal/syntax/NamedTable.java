package io.softindex.calcite.internal.syntax;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.exec.TableHandle;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * A table as a statement names it.
 *
 * @param alias what qualifies its columns there
 */
public record NamedTable(TableHandle handle, String alias) {
  /** Finds the table, or throws {@link UnknownNameException}. */
  public static NamedTable of(Catalog catalog, SqlNode table, @Nullable SqlIdentifier alias) {
    if (!(table instanceof SqlIdentifier name)) {
      throw new InvalidStatementException("A table takes no hints and no EXTEND; name it alone");
    }
    if (!name.isSimple()) {
      throw new UnknownNameException(
          "There is no schema " + name.skipLast(1) + "; name the table alone");
    }
    return new NamedTable(
        new TableHandle(catalog, catalog.table(name.getSimple()), false),
        (alias == null ? name : alias).getSimple());
  }

  /** Returns the columns and the key. */
  public TableDefinition definition() {
    return handle.definition();
  }

  /** Returns whether a name is bare, or qualified by this table. */
  public boolean qualifies(SqlIdentifier name) {
    return name.names.size() == 1
        || (name.names.size() == 2 && name.names.get(0).equalsIgnoreCase(alias));
  }

  /** Returns the position of the column that a node names, or -1. */
  public int find(SqlNode node) {
    return node instanceof SqlIdentifier name && qualifies(name)
        ? definition().indexOf(Util.last(name.names))
        : -1;
  }

  /** Returns the positions of the columns that a statement assigns to. */
  public List<Integer> assigned(SqlNodeList names) {
    List<Integer> columns = new ArrayList<>();
    for (SqlNode name : names) {
      int column = find(name);
      if (column < 0) {
        throw new UnknownNameException("Table " + definition().name() + " has no column " + name);
      }
      if (columns.contains(column)) {
        throw new InvalidStatementException("Column " + name + " is given a value twice");
      }
      columns.add(column);
    }
    return columns;
  }
}
