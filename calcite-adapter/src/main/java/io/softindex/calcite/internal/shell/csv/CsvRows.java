package io.softindex.calcite.internal.shell.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a text, as FastCSV splits them. An empty line is a record of one empty field. */
final class CsvRows {
  /** Hexadecimal takes two characters for each of the 16 MiB that a row may have. */
  private static final int MAX_RECORD_CHARS = 33 << 20;

  /** As many as a spreadsheet has, since it may save a delimiter for each. */
  private static final int MAX_FIELDS = 16_384;

  private final String name;
  private final Collector collector;
  private final Terminated text;
  private final Iterator<CsvRow> rows;

  /** Starts after some lines, which need not be CSV. */
  CsvRows(String name, Reader reader, char delimiter, long skippedLines) throws IOException {
    BufferedReader lines = new BufferedReader(reader);
    long skipped = 0;
    while (skipped < skippedLines && lines.readLine() != null) {
      skipped++;
    }
    this.name = name;
    this.collector = new Collector(skipped);
    this.text = new Terminated(lines);
    this.rows =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(MAX_RECORD_CHARS)
            .build(collector, text)
            .iterator();
  }

  /** Returns the next record, or null at the end. */
  @Nullable CsvRow next() throws IOException {
    CsvRow row;
    try {
      row = rows.hasNext() ? rows.next() : null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    }
    if (row != null && text.exhausted) {
      throw InputException.at(name, row.line(), "a quote opens in this row and never closes");
    }
    return row;
  }

  private InputException explain(Throwable cause) {
    if (cause instanceof InputException worded) {
      return worded;
    } else if (cause instanceof Error fatal) {
      throw fatal;
    }
    return InputException.at(
        name,
        collector.line,
        String.valueOf(cause.getMessage()).contains("after closing quote")
            ? "text follows a closing quote in field "
                + (collector.fields.size() + 1)
                + "; close each quote, and write a quote inside quotes twice"
            : "a row holds at most 16 MiB; a closing quote may be missing");
  }

  /**
   * Makes sure that the text ends in a line break. The parser then meets the end within a record
   * only if a quote is open, which it would otherwise let pass.
   */
  private static final class Terminated extends FilterReader {
    private char last = '\n';
    private boolean exhausted;

    Terminated(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      if (count < 0 && last != '\n') {
        into[offset] = '\n';
        count = 1;
      }
      if (count > 0) {
        last = into[offset + count - 1];
      }
      exhausted = count < 0;
      return count;
    }
  }

  private final class Collector extends CsvCallbackHandler<CsvRow> {
    private final long skippedLines;
    private List<String> fields = new ArrayList<>();
    private BitSet quoted = new BitSet();
    private long line;
    private long chars;

    Collector(long skippedLines) {
      this.skippedLines = skippedLines;
    }

    @Override
    protected void beginRecord(long startingLine) {
      line = skippedLines + startingLine;
      fields = new ArrayList<>(fields.size());
      quoted = new BitSet();
      chars = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean inQuotes) {
      chars += length;
      if (fields.size() == MAX_FIELDS || chars > MAX_RECORD_CHARS) {
        throw InputException.at(name, line, "a row holds at most 1,000 columns and 16 MiB");
      }
      quoted.set(fields.size(), inQuotes);
      fields.add(new String(buffer, offset, length));
    }

    @Override
    protected void setEmpty() {
      fields.add("");
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      throw new AssertionError("Comments are not turned on");
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return fields.size();
    }

    @Override
    protected CsvRow buildRecord() {
      return new CsvRow(line, fields, quoted);
    }
  }
}
