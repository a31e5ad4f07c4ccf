package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.shell.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Matches the names in a header, and in the flags, with the columns of a table. */
final class Headers {
  /** The column of a field that has none. */
  static final int NONE = -1;

  private Headers() {}

  static Names of(TableDefinition table) {
    return new Names(table.columns().stream().map(Column::name).toList());
  }

  /** Refuses a header that names two columns of a new table alike. */
  static void requireDistinct(CsvTable csv) {
    List<String> names = csv.names();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < names.size(); i++) {
      if (!csv.isIgnored(i) && !taken.add(names.get(i))) {
        throw twice(csv, names.get(i));
      }
    }
  }

  /** Returns the column of each field. One that is ignored or has no name has {@link #NONE}. */
  static List<Integer> match(CsvTable csv, TableDefinition table, ImportOptions options) {
    Names columns = of(table);
    long line = csv.layout().first().line();
    List<String> header = csv.layout().names();
    List<Integer> targets = new ArrayList<>();
    int placed = 0;
    for (int i = 0; i < header.size(); i++) {
      String name = header.get(i);
      int column = NONE;
      if (options.noHeader) {
        column = !csv.isIgnored(i) && placed < table.columns().size() ? placed++ : NONE;
      } else if (!csv.isIgnored(i) && !name.isEmpty()) {
        column = columns.find(name);
        if (column == NONE) {
          throw csv.failure(
              line,
              "the header has "
                  + SqlText.excerpt(name)
                  + ", but "
                  + table.name()
                  + " has only the columns "
                  + columns
                  + "; rename it or --ignore it, or see --no-header, --skip and --delimiter");
        } else if (targets.contains(column)) {
          throw twice(csv, name);
        }
      }
      targets.add(column);
    }
    if (options.noHeader && placed < table.columns().size()) {
      throw csv.failure(line, "without a header, a row needs a field for each of " + columns);
    }
    for (int i = 0; i < table.columns().size(); i++) {
      Column column = table.columns().get(i);
      if (!targets.contains(i) && !column.nullable() && column.defaultValue() == null) {
        throw csv.failure(
            line, "the header lacks " + column.name() + ", which is NOT NULL and has no default");
      }
    }
    return targets;
  }

  /** Returns the positions of the columns that a flag names. */
  static List<Integer> resolve(String flag, List<String> wanted, Names columns) {
    List<Integer> positions = new ArrayList<>();
    for (String name : wanted) {
      int position = columns.find(name);
      if (position == NONE) {
        throw new InputException(
            flag
                + " names "
                + name
                + ", but the columns are "
                + columns
                + "; if that is not the header, see --skip and --no-header");
      }
      positions.add(position);
    }
    return positions;
  }

  private static InputException twice(CsvTable csv, String name) {
    return csv.failure(
        csv.layout().first().line(),
        "the header has " + SqlText.excerpt(name) + " twice; rename one");
  }
}
