package io.softindex.calcite.internal.shell.format;

import io.softindex.calcite.Row;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jline.utils.WCWidth;

/**
 * Columns that line up on a terminal. Rows are held back a page at a time to find the widths, so a
 * column of a very long result may widen on the way. Nothing is ever cut.
 */
final class TableResult implements ResultWriter {
  private static final int PAGE_CHARS = 4 << 20;

  /** A longer value sticks out, rather than have every row padded to its length. */
  private static final int MAX_WIDTH = 250;

  private final Writer out;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<String[]> page = new ArrayList<>();
  private long pageChars;
  private boolean ruled;

  TableResult(List<String> columns, Writer out) {
    this.out = out;
    this.widths = new int[columns.size()];
    this.numeric = new boolean[columns.size()];
    hold(columns.stream().map(Printable::line).toArray(String[]::new));
  }

  @Override
  public void write(Row row) throws IOException {
    String[] cells = new String[widths.length];
    for (int i = 0; i < cells.length; i++) {
      String text = row.getString(i);
      cells[i] = text == null ? "NULL" : Printable.line(text);
      numeric[i] |= row.getObject(i) instanceof Number;
    }
    hold(cells);
    if (pageChars > PAGE_CHARS) {
      writePage();
    }
  }

  @Override
  public void finish() throws IOException {
    writePage();
  }

  private void hold(String[] cells) {
    for (int i = 0; i < cells.length; i++) {
      widths[i] = Math.max(widths[i], Math.min(width(cells[i]), MAX_WIDTH));
      pageChars += cells[i].length() + 16;
    }
    page.add(cells);
  }

  private void writePage() throws IOException {
    for (String[] cells : page) {
      for (int i = 0; i < cells.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - width(cells[i])));
        out.write(i == 0 ? " " : " | ");
        out.write(
            numeric[i] ? padding + cells[i] : i < cells.length - 1 ? cells[i] + padding : cells[i]);
      }
      out.write('\n');
      if (!ruled) {
        ruled = true;
        out.write(
            IntStream.of(widths)
                .mapToObj(width -> "-".repeat(width + 2))
                .collect(Collectors.joining("+", "", "\n")));
      }
    }
    page.clear();
    pageChars = 0;
  }

  /** Counts a terminal's cells: two for a wide character, and none for a combining one. */
  private static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      width += codePoint < 0x80 ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
      i += Character.charCount(codePoint);
    }
    return width;
  }
}
