package io.softindex.calcite.internal.shell.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.softindex.calcite.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CSV with a header. NULL is an empty field, and the empty string is {@code ""}. */
final class CsvResult implements ResultWriter {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*+[-=+@－＝＋＠]");

  /** Adds quotes wherever an import might take a bare field for something else. */
  private static final QuoteStrategy UNMISTAKABLE =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int field) {
          return true;
        }

        @Override
        public boolean quoteValue(int line, int field, String value) {
          return isUnseen(value.charAt(0))
              || isUnseen(value.charAt(value.length() - 1))
              || value.chars().anyMatch(c -> c == ';' || c == '|' || c == '\t')
              || (line == 1 && !Character.isLetter(value.charAt(0)) && value.charAt(0) != '_');
        }
      };

  private final CsvWriter csv;
  private final int width;
  private final boolean spreadsheetSafe;

  CsvResult(List<String> columns, Writer out, boolean spreadsheetSafe) throws IOException {
    this.csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(UNMISTAKABLE)
            .bufferSize(0)
            .build(out);
    this.width = columns.size();
    this.spreadsheetSafe = spreadsheetSafe;
    writeRecord(columns.stream().map(this::defused).toArray(String[]::new));
  }

  @Override
  public void write(Row row) throws IOException {
    @Nullable String[] fields = new String[width];
    for (int i = 0; i < width; i++) {
      fields[i] = row.getObject(i) instanceof String text ? defused(text) : row.getString(i);
    }
    writeRecord(fields);
  }

  @Override
  public void finish() {
    // Nothing is held back.
  }

  private void writeRecord(@Nullable String[] fields) throws IOException {
    try {
      csv.writeRecord(fields);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A spreadsheet takes what follows an apostrophe for text. */
  private String defused(String text) {
    return spreadsheetSafe && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  private static boolean isUnseen(char c) {
    return Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
