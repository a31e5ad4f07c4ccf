package io.softindex.calcite.internal.catalog;

import io.softindex.LimitExceededException;
import io.softindex.calcite.InvalidStatementException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/**
 * What CREATE TABLE says of a table. Names keep their case and match without regard to it.
 *
 * @param key the positions of the primary key's columns; empty for a table with hidden row ids
 */
public record TableDefinition(String name, List<Column> columns, List<Integer> key) {
  /** The most columns of a table. */
  public static final int MAX_COLUMNS = 1_000;

  /** The most characters in the name of a table or a column. */
  public static final int MAX_NAME_LENGTH = 1_024;

  /** Checks the names and limits, and makes the key's columns NOT NULL. */
  public TableDefinition {
    checkName(name);
    checkColumns(name, columns);
    List<Column> constrained = new ArrayList<>(columns);
    Set<Integer> seen = new HashSet<>();
    for (int position : key) {
      Column column = columns.get(position);
      if (!seen.add(position)) {
        throw new InvalidStatementException(
            "The primary key of " + name + " names " + column.name() + " twice");
      }
      constrained.set(
          position, new Column(column.name(), column.type(), false, column.defaultValue()));
    }
    columns = List.copyOf(constrained);
    key = List.copyOf(key);
  }

  /** Returns whether the table has a primary key rather than hidden row ids. */
  public boolean hasKey() {
    return !key.isEmpty();
  }

  /** Returns the position of the column of this name, or -1. */
  public int indexOf(String column) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).name().equalsIgnoreCase(column)) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the CREATE TABLE that gives this definition, without a semicolon. */
  public String toSql() {
    StringJoiner lines =
        new StringJoiner(",\n  ", "CREATE TABLE " + SqlText.identifier(name) + " (\n  ", "\n)");
    columns.forEach(column -> lines.add(column.toSql()));
    if (hasKey()) {
      StringJoiner names = new StringJoiner(", ", "PRIMARY KEY (", ")");
      key.forEach(position -> names.add(SqlText.identifier(columns.get(position).name())));
      lines.add(names.toString());
    }
    return lines.toString();
  }

  private static void checkColumns(String table, List<Column> columns) {
    if (columns.isEmpty()) {
      throw new InvalidStatementException("Table " + table + " needs at least one column");
    }
    if (columns.size() > MAX_COLUMNS) {
      throw new LimitExceededException(
          "A table has at most 1,000 columns; " + table + " would have " + columns.size());
    }
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Column column : columns) {
      checkName(column.name());
      if (!names.add(column.name())) {
        throw new InvalidStatementException(
            "Table " + table + " has two columns named " + column.name() + "; rename one");
      }
    }
  }

  private static void checkName(String name) {
    if (name.isEmpty()) {
      throw new InvalidStatementException("The name of a table or column cannot be empty");
    }
    if (name.length() > MAX_NAME_LENGTH) {
      throw new LimitExceededException(
          "A name has at most 1,024 characters; " + SqlText.excerpt(name) + " has more");
    }
  }
}
