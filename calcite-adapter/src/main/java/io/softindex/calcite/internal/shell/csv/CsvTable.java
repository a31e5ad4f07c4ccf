package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.shell.text.InputException;
import io.softindex.calcite.internal.shell.text.TextReader;
import io.softindex.calcite.internal.shell.text.WesternText;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table in a file: its header, and its rows as often as they are asked for. */
final class CsvTable {
  private static final int ROWS_PER_PROGRESS_STEP = 4096;

  private final CsvFile file;
  private final ImportOptions options;
  private final ImportListener listener;
  private final @Nullable Charset charset;
  private final Layout layout;
  private final int narrowest;
  private final BitSet ignored = new BitSet();

  /** Finds the encoding and the layout. The columns are the table's, or null for a new one. */
  CsvTable(CsvFile file, ImportOptions options, @Nullable Names columns, ImportListener listener)
      throws IOException {
    this.file = file;
    this.options = options;
    this.listener = listener;
    String western = options.encoding == null ? WesternText.sample(file.bytes()) : null;
    this.charset = western == null ? options.encoding : WesternText.CHARSET;
    if (western != null) {
      listener.note(
          file.name()
              + " is not UTF-8, and is read as Windows-1252, as in "
              + SqlText.excerpt(western)
              + "; if that is misspelled, name the encoding with --encoding");
    }
    try (Reader text = TextReader.open(file.name(), file.bytes(), charset)) {
      this.layout = new LayoutFinder(file.name(), text, options, columns).find();
    }
    this.narrowest = layout.first().filledWidth();
    Headers.resolve("--ignore", options.ignore, new Names(names())).forEach(ignored::set);
    if (layout.first().line() > 1 && options.skip == null) {
      listener.note(
          "The table starts on line " + layout.first().line() + "; --skip sets another start");
    }
  }

  Layout layout() {
    return layout;
  }

  int width() {
    return layout.first().width();
  }

  /** Returns a name for each field. One that the header leaves out is named by its place. */
  List<String> names() {
    List<String> header = layout.names();
    return IntStream.range(0, width())
        .mapToObj(
            i -> options.noHeader || header.get(i).isEmpty() ? "column" + (i + 1) : header.get(i))
        .toList();
  }

  boolean isIgnored(int position) {
    return ignored.get(position);
  }

  /** Returns the text of a field, or null if it is empty, ignored or a spelling of NULL. */
  @Nullable String text(CsvRow row, int position) {
    String text = isIgnored(position) ? null : layout.text(row, position);
    return text != null && options.nulls.contains(text) ? null : text;
  }

  /** Returns whether the row has no value. */
  boolean isEmpty(CsvRow row) {
    return row.isBlank() || (layout.quotesAll() && row.filledWidth() == 0);
  }

  /** Gives each row of data, and each empty one that has the full width. */
  void forEachRow(String activity, Consumer<CsvRow> action) throws IOException {
    try (Reader text = TextReader.open(file.name(), file.bytes(), charset);
        ImportListener.Progress progress = listener.start(activity, file.size())) {
      CsvRows rows = new CsvRows(file.name(), text, layout.delimiter(), layout.first().line() - 1);
      if (!options.noHeader) {
        rows.next();
      }
      long count = 0;
      for (CsvRow row = rows.next(); row != null; row = rows.next()) {
        if (row.width() == width() || !isEmpty(row)) {
          requireWidth(row);
          action.accept(row);
        }
        if (++count % ROWS_PER_PROGRESS_STEP == 0) {
          progress.reach(file.position());
        }
      }
    }
  }

  InputException failure(long line, String problem) {
    return InputException.at(file.name(), line, problem);
  }

  InputException failure(Cell cell, String column, String problem) {
    return new InputException(
        file.name()
            + ", line "
            + cell.line()
            + ", column "
            + column
            + ", value "
            + SqlText.excerpt(cell.text())
            + ": "
            + problem);
  }

  private void requireWidth(CsvRow row) {
    boolean wide = row.width() > width() && row.filledWidth() > width();
    if (wide || row.width() < narrowest) {
      String detail =
          wide
              ? "the value " + SqlText.excerpt(row.field(row.filledWidth() - 1)) + " has no column"
              : "column " + names().get(row.width()) + " has no value";
      throw failure(
          row.line(),
          "the row has "
              + row.width()
              + (row.width() == 1 ? " field" : " fields")
              + " and line "
              + layout.first().line()
              + " has "
              + width()
              + ", so "
              + detail
              + "; mend the row, or set --delimiter, or --skip for the lines above the header");
    }
  }
}
