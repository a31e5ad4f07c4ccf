package io.softindex.calcite.internal.shell.csv;

import io.softindex.LimitExceededException;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.internal.catalog.BulkLoad;
import io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.ColumnDefault;
import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.shell.csv.ImportOptions.EmptyRows;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Loads a CSV file into a table as one batch: every row is stored, or none is. */
public final class CsvImport {
  private static final int DUPLICATES_LISTED = 10;
  private static final Set<String> NULL_WORDS =
      Set.of("null", "na", "n/a", "#n/a", "none", "nil", "\\n", "-", "?");

  /**
   * What an import did.
   *
   * @param created the table, if it is new
   * @param added the rows whose key was new
   * @param duplicates the rows that were skipped, or that replaced another
   */
  public record Result(
      @Nullable TableDefinition created, long added, long duplicates, OnDuplicate onDuplicate) {}

  private final CsvTable csv;
  private final Mapping mapping;
  private final List<Column> columns;
  private final OnDuplicate onDuplicate;
  private final ImportListener listener;
  private final boolean keepsEmptyRows;

  /** The defaults of the columns that the file lacks. */
  private final @Nullable Object[] template;

  private long added;
  private long duplicates;
  private long emptyRows;

  private CsvImport(
      CsvTable csv,
      Mapping mapping,
      boolean exists,
      ImportOptions options,
      ImportListener listener) {
    this.csv = csv;
    this.mapping = mapping;
    this.columns = mapping.table().columns();
    this.onDuplicate = options.onDuplicate;
    this.listener = listener;
    // A spreadsheet saves an empty row just as we write a row of NULLs.
    this.keepsEmptyRows =
        options.emptyRows == null
            ? exists && csv.layout().likeOurOutput() && columns.stream().allMatch(Column::nullable)
            : options.emptyRows == EmptyRows.KEEP;
    this.template = new Object[columns.size()];
    for (int i = 0; i < template.length; i++) {
      ColumnDefault value = columns.get(i).defaultValue();
      template[i] = value == null ? null : columns.get(i).type().toJava(value.value());
    }
  }

  /** Imports a file into a table, which is created if there is none of this name. */
  public static Result run(
      Catalog catalog, String name, CsvFile file, ImportOptions options, ImportListener listener) {
    StoredTable table = catalog.find(name);
    try {
      CsvTable csv =
          new CsvTable(
              file, options, table == null ? null : Headers.of(table.definition()), listener);
      Mapping mapping =
          table == null
              ? Mapping.infer(name, csv, options, listener)
              : Mapping.into(table.definition(), csv, options);
      if (options.onDuplicate != OnDuplicate.FAIL && !mapping.table().hasKey()) {
        listener.note("Table " + name + " has no key, so no row is a duplicate");
      }
      CsvImport rows = new CsvImport(csv, mapping, table != null, options, listener);
      try (BulkLoad load =
          table == null
              ? catalog.loadNew(mapping.table(), options.onDuplicate)
              : catalog.load(table, options.onDuplicate)) {
        csv.forEachRow("Loading", row -> rows.add(row, load));
        load.commit();
      }
      rows.noteEmptyRows();
      return new Result(
          table == null ? mapping.table() : null, rows.added, rows.duplicates, options.onDuplicate);
    } catch (IOException e) {
      throw InputException.unreadable(file.name(), e);
    }
  }

  /** Returns advice to add to a message, if the value may stand for a missing one. */
  static String nullHint(String value) {
    return NULL_WORDS.contains(value.toLowerCase(Locale.ROOT))
        ? "; if that means no value, add --null " + SqlText.excerpt(value)
        : "";
  }

  private void add(CsvRow row, BulkLoad load) {
    if (csv.isEmpty(row)) {
      emptyRows++;
      if (!keepsEmptyRows) {
        return;
      }
    }
    @Nullable Object[] values = values(row);
    try {
      if (load.add(values)) {
        added++;
      } else if (++duplicates <= DUPLICATES_LISTED) {
        listener.note(
            "Line "
                + row.line()
                + (onDuplicate == OnDuplicate.SKIP ? " is skipped" : " replaces a row")
                + ": duplicate key "
                + key(values));
      }
    } catch (BadDataException | ConstraintViolationException e) {
      throw refusal(row, values, String.valueOf(e.getMessage()));
    } catch (LimitExceededException e) {
      throw csv.failure(row.line(), String.valueOf(e.getMessage()));
    }
  }

  private @Nullable Object[] values(CsvRow row) {
    @Nullable Object[] values = template.clone();
    for (int field = 0; field < csv.width(); field++) {
      String text = csv.text(row, field);
      int target = mapping.targets().get(field);
      if (target != Headers.NONE) {
        try {
          values[target] = text == null ? null : mapping.readers().get(field).read(text);
        } catch (BadDataException e) {
          throw badField(row, field, e);
        }
      } else if (text != null && !text.isBlank()) {
        throw csv.failure(
            new Cell(row.line(), text),
            csv.names().get(field),
            "the table has no column for it; name one in the header, or --ignore it");
      }
    }
    return values;
  }

  /** Finds the field that the table refused. If every one fits, the key was a duplicate. */
  private InputException refusal(CsvRow row, @Nullable Object[] values, String message) {
    for (int field = 0; field < csv.width(); field++) {
      int target = mapping.targets().get(field);
      if (target == Headers.NONE) {
        continue;
      }
      Object value = values[target];
      try {
        if (value != null) {
          columns.get(target).type().fromJava(value);
        } else if (!columns.get(target).nullable()) {
          throw new BadDataException("the column is NOT NULL, so it needs a value");
        }
      } catch (BadDataException e) {
        return badField(row, field, e);
      }
    }
    return csv.failure(row.line(), message + "; add --on-duplicate skip or --on-duplicate replace");
  }

  private InputException badField(CsvRow row, int field, BadDataException problem) {
    String text = field < row.width() ? row.field(field) : "";
    Column column = columns.get(mapping.targets().get(field));
    return csv.failure(
        new Cell(row.line(), text),
        column.name(),
        problem.getMessage() + (column.nullable() ? nullHint(text) : ""));
  }

  private String key(@Nullable Object[] values) {
    StringJoiner parts = new StringJoiner(", ");
    mapping
        .table()
        .key()
        .forEach(i -> parts.add(columns.get(i).name() + " " + SqlText.excerpt(values[i])));
    return parts.toString();
  }

  private void noteEmptyRows() {
    if (emptyRows > 0 && columns.stream().allMatch(Column::nullable)) {
      listener.note(
          keepsEmptyRows
              ? "Empty rows loaded as rows of NULLs: "
                  + emptyRows
                  + "; --empty-rows skip leaves them out"
              : "Empty rows left out: "
                  + emptyRows
                  + "; --empty-rows keep loads them as rows of NULLs");
    }
  }
}
