package io.softindex.calcite.internal.shell.csv;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file lays out its table.
 *
 * @param first the header or, if there is none, the first row of data
 * @param padded whether spaces stand around the delimiters, and so are no part of the values
 * @param quotesAll whether every field is in quotes, so that {@code ""} has to stand for NULL
 * @param likeOurOutput whether it has commas and bare line feeds, as spreadsheets never write
 */
record Layout(
    char delimiter, CsvRow first, boolean padded, boolean quotesAll, boolean likeOurOutput) {

  private static final char FULL_WIDTH_START = '\uFF01';

  /** Returns the names in the header. One that is left out is empty. */
  List<String> names() {
    return IntStream.range(0, first.width())
        .mapToObj(i -> first.isQuoted(i) && !quotesAll ? first.field(i) : trim(first.field(i)))
        .toList();
  }

  /** Returns the text of a field, or null if it is empty. */
  @Nullable String text(CsvRow row, int position) {
    if (position >= row.width()) {
      return null;
    }
    String field = row.field(position);
    if (row.isQuoted(position)) {
      return quotesAll && field.isEmpty() ? null : field;
    }
    field = padded ? field.strip() : field;
    return field.isEmpty() ? null : field;
  }

  /** Returns a field that is not text without its spaces, and with full-width digits as ASCII. */
  static String tidy(String field) {
    String text = trim(field);
    boolean fullWidth = !text.isEmpty() && text.charAt(text.length() - 1) >= FULL_WIDTH_START;
    return fullWidth ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
  }

  /** Strips white space, with the kinds that do not break or show. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c < 0x80
        ? Character.isWhitespace(c)
        : Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }
}
