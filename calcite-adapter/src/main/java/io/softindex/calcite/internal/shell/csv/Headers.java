package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.shell.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Matches the names in a header, and in the flags, with the columns of a table. */
final class Headers {
  /** The column of a field that has none. */
  static final int NONE = -1;

  private Headers() {}

  static Names of(TableDefinition table) {
    return new Names(table.columns().stream().map(Column::name).toList());
  }

  /** Returns a name for each field of a new table. One that is left out is named by its place. */
  static List<String> forNewTable(CsvTable csv, ImportOptions options) {
    List<String> names = new ArrayList<>(csv.layout().names());
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < names.size(); i++) {
      if (options.noHeader || names.get(i).isEmpty()) {
        names.set(i, "column" + (i + 1));
      }
      if (!taken.add(names.get(i))) {
        throw twice(csv, names.get(i));
      }
    }
    return names;
  }

  /** Returns the column of each field. A field without a name has {@link #NONE}. */
  static List<Integer> match(CsvTable csv, TableDefinition table, ImportOptions options) {
    Names columns = of(table);
    long line = csv.layout().first().line();
    if (options.noHeader) {
      int count = table.columns().size();
      if (csv.width() < count) {
        throw csv.failure(line, "without a header, a row needs a field for each of " + columns);
      }
      return IntStream.range(0, csv.width()).mapToObj(i -> i < count ? i : NONE).toList();
    }
    List<Integer> targets = new ArrayList<>();
    for (String name : csv.layout().names()) {
      int column = columns.find(name);
      if (column == NONE && !name.isEmpty()) {
        throw csv.failure(
            line,
            "the header has "
                + SqlText.excerpt(name)
                + ", but "
                + table.name()
                + " has only the columns "
                + columns
                + "; rename it, or see --no-header, --skip and --delimiter");
      } else if (column != NONE && targets.contains(column)) {
        throw twice(csv, name);
      }
      targets.add(column);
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
        throw new InputException(flag + " names " + name + ", but the columns are " + columns);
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
