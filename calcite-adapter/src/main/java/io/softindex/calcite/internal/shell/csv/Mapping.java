package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table that a file goes into, and for each field its column, if any, and its reader. */
record Mapping(TableDefinition table, List<Integer> targets, List<FieldReader> readers) {
  private static final ColumnType TEXT = ColumnType.of(ColumnType.Kind.VARCHAR);

  /** Surveys a file for a table that exists, whose types rule. */
  static Mapping into(TableDefinition table, CsvTable csv, ImportOptions options)
      throws IOException {
    List<Integer> key = Headers.resolve("--key", options.key, Headers.of(table));
    if (!key.isEmpty() && !Set.copyOf(key).equals(Set.copyOf(table.key()))) {
      throw new InputException(
          "Table " + table.name() + " exists, and its key is not the one given; leave out --key");
    }
    List<Integer> targets = Headers.match(csv, table, options);
    List<String> names = new ArrayList<>();
    List<@Nullable ColumnType> types = new ArrayList<>();
    for (int target : targets) {
      names.add(target == Headers.NONE ? "" : table.columns().get(target).name());
      types.add(target == Headers.NONE ? TEXT : table.columns().get(target).type());
    }
    Survey survey = new Survey(csv, names, types, options);
    List<FieldReader> readers = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      readers.add(survey.reader(i));
    }
    return new Mapping(table, targets, readers);
  }

  /** Surveys a file for a new table. A field with no name and no values gets no column. */
  static Mapping infer(String table, CsvTable csv, ImportOptions options, ImportListener listener)
      throws IOException {
    Headers.requireDistinct(csv);
    List<String> names = csv.names();
    List<Integer> key = Headers.resolve("--key", options.key, new Names(names));
    List<Integer> text = Headers.resolve("--text", options.text, new Names(names));
    List<@Nullable ColumnType> types = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      types.add(text.contains(i) ? TEXT : null);
    }
    Survey survey = new Survey(csv, names, types, options);

    List<String> header = csv.layout().names();
    List<Column> columns = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    List<FieldReader> readers = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      FieldReader reader = survey.reader(i);
      readers.add(reader);
      boolean unused = header.get(i).isEmpty() && !survey.column(i).hasValues();
      if ((unused || csv.isIgnored(i)) && !key.contains(i)) {
        targets.add(Headers.NONE);
      } else {
        targets.add(columns.size());
        columns.add(new Column(names.get(i), reader.type(), true, null));
      }
      Cell misfit = survey.column(i).misfit();
      if (misfit != null) {
        listener.note(
            "Column "
                + names.get(i)
                + " is text, since line "
                + misfit.line()
                + " has "
                + SqlText.excerpt(misfit.text())
                + CsvImport.nullHint(misfit.text()));
      }
    }
    if (IntStream.range(0, names.size()).noneMatch(i -> survey.column(i).hasValues())) {
      listener.note("The file has no values to show the types, so every column is text");
    }
    TableDefinition definition =
        new TableDefinition(table, columns, key.stream().map(targets::get).toList());
    return new Mapping(definition, targets, readers);
  }
}
