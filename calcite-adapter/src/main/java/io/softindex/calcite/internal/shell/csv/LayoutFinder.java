package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.shell.csv.ImportOptions.DateOrder;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DecimalMark;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter and the header by splitting the start of a file in each likely way. */
final class LayoutFinder {
  private static final String DELIMITERS = ",;\t|";
  private static final int SAMPLE_CHARS = 2 << 20;
  private static final int SAMPLE_ROWS = 100;
  private static final Pattern DECLARATION =
      Pattern.compile("\"?sep=([^\"\\r\\n])\"?[,;\\t|]*[\\r\\n]", Pattern.CASE_INSENSITIVE);

  private final String name;
  private final ImportOptions options;
  private final @Nullable Names columns;
  private final String sample;

  /**
   * The sample as one delimiter splits it.
   *
   * @param rows the header and what follows it, without blank rows
   * @param titles the rows above the header that are not blank
   * @param known how many names in the header are columns of the table
   */
  private record Split(char delimiter, List<CsvRow> rows, int titles, long known) {
    CsvRow header() {
      return rows.get(0);
    }

    /** Counts the rows that are as wide as the header. One column is no sign of a delimiter. */
    long support() {
      long fitting = rows.stream().filter(row -> sameWidth(row, header())).count();
      boolean convincing = titles == 0 || (fitting > 1 && 2 * fitting > rows.size());
      return header().width() > 1 && convincing ? fitting : 0;
    }
  }

  /** The columns are those of the table, or null for a new one. */
  LayoutFinder(String name, Reader text, ImportOptions options, @Nullable Names columns)
      throws IOException {
    this.name = name;
    this.options = options;
    this.columns = columns;
    StringBuilder start = new StringBuilder();
    char[] block = new char[8192];
    for (int count; start.length() < SAMPLE_CHARS && (count = text.read(block)) >= 0; ) {
      start.append(block, 0, count);
    }
    this.sample = start.toString();
  }

  Layout find() throws IOException {
    Split split = bestSplit();
    CsvRow header = split.header();
    boolean quotesAll =
        header.fields().stream().anyMatch(field -> field.matches("\\p{L}[\\p{L}\\d_ ]*(?<! )"))
            && split.rows().stream().allMatch(row -> row.quoted().cardinality() == row.width());
    boolean padded =
        header.width() > 1
            && header.quoted().cardinality() < header.width()
            && IntStream.range(1, header.width()).allMatch(i -> isPadded(header, i));
    if (columns == null && options.skip == null && !options.noHeader) {
      requireHeader(split, quotesAll, padded);
    }

    return new Layout(
        split.delimiter(),
        header,
        padded,
        quotesAll,
        split.delimiter() == ',' && hasBareLineFeeds());
  }

  private boolean hasBareLineFeeds() {
    boolean quoted = false;
    for (int i = 0; i < sample.length(); i++) {
      char c = sample.charAt(i);
      quoted ^= c == '"';
      if (!quoted && (c == '\n' || c == '\r')) {
        return c == '\n';
      }
    }
    return false;
  }

  private Split bestSplit() throws IOException {
    Matcher declaration = DECLARATION.matcher(sample);
    boolean declared =
        declaration.lookingAt()
            && (columns == null || columns.find("sep=" + declaration.group(1)) < 0);
    String delimiters = declared ? declaration.group(1) : DELIMITERS;
    delimiters = options.delimiter == null ? delimiters : options.delimiter.toString();
    int skip = Math.max(options.skip == null ? 0 : options.skip, declared ? 1 : 0);

    List<Split> splits = new ArrayList<>();
    InputException malformed = null;
    for (int i = 0; i < delimiters.length(); i++) {
      List<CsvRow> rows = new ArrayList<>();
      try {
        read(delimiters.charAt(i), skip, rows);
      } catch (InputException e) { // The sample may be cut, or the delimiter wrong.
        malformed = malformed == null ? e : malformed;
      }
      if (!rows.stream().allMatch(CsvRow::isBlank)) {
        splits.add(split(delimiters.charAt(i), rows));
      }
    }
    if (splits.isEmpty()) {
      throw malformed != null
          ? malformed
          : new InputException(name + " is empty: it has no header and no rows");
    }
    Comparator<Split> merit =
        Comparator.comparingLong(Split::known).thenComparingLong(Split::support);
    splits.sort(merit.reversed());
    Split best = splits.get(0);
    if (splits.size() > 1 && best.support() > 0 && merit.compare(best, splits.get(1)) == 0) {
      throw InputException.at(
          name,
          best.header().line(),
          "either "
              + spell(best)
              + " or "
              + spell(splits.get(1))
              + " may separate the fields; say which with --delimiter");
    }
    return best;
  }

  private void read(char delimiter, int skip, List<CsvRow> into) throws IOException {
    CsvRows rows = new CsvRows(name, new StringReader(sample), delimiter, skip);
    for (CsvRow row; into.size() < SAMPLE_ROWS && (row = rows.next()) != null; ) {
      if (!into.isEmpty() || !row.isBlank()) {
        into.add(row);
      }
    }
  }

  private Split split(char delimiter, List<CsvRow> rows) {
    if (options.skip != null || options.noHeader) {
      return splitAt(delimiter, rows, 0);
    }
    Split afterTitles = splitAt(delimiter, rows, titleRows(rows));
    Split best = afterTitles.support() > 0 ? afterTitles : splitAt(delimiter, rows, 0);
    // Once a row has named a column, the rows below it may be data, and are never passed over.
    for (int i = 0; columns != null && i < rows.size(); i++) {
      long known = known(rows.get(i));
      if (known > 0) {
        return known >= best.known() ? splitAt(delimiter, rows, i) : best;
      }
    }
    return best;
  }

  private Split splitAt(char delimiter, List<CsvRow> rows, int header) {
    List<CsvRow> table = rows.stream().skip(header).filter(row -> !row.isBlank()).toList();
    int titles = (int) rows.stream().limit(header).filter(row -> !row.isBlank()).count();
    return new Split(delimiter, table, titles, known(table.get(0)));
  }

  private long known(CsvRow row) {
    Names wanted = columns;
    return wanted == null || options.noHeader || row.isBlank()
        ? 0
        : row.fields().stream().mapToInt(wanted::find).filter(i -> i >= 0).distinct().count();
  }

  /**
   * Counts the rows above the header. A title has one cell, or is narrower than the table and is
   * either a comment or set off from it by a blank row.
   */
  private static int titleRows(List<CsvRow> rows) {
    int widest = rows.stream().mapToInt(CsvRow::filledWidth).max().orElse(0);
    int titles = 0;
    for (int i = 0; i < rows.size() && widest > 1; i++) {
      CsvRow row = rows.get(i);
      if (row.filledWidth() == widest || (row.filledWidth() > 1 && isFollowedByItsLike(rows, i))) {
        break;
      } else if (row.isBlank()
          || (titles == i && (row.filledWidth() <= 1 || row.field(0).startsWith("#")))) {
        titles = i + 1;
      }
    }
    return titles;
  }

  private static boolean isFollowedByItsLike(List<CsvRow> rows, int position) {
    List<CsvRow> below = rows.stream().skip(position + 1L).filter(row -> !row.isBlank()).toList();
    CsvRow row = rows.get(position);
    long alike = below.stream().filter(other -> other.filledWidth() <= row.filledWidth()).count();
    return 2 * alike > below.size();
  }

  /** Refuses to make a row of data the names of a new table's columns. */
  private void requireHeader(Split split, boolean quotesAll, boolean padded) {
    CsvRow header = split.header();
    boolean listOfPhrases =
        padded && header.width() == 2 && split.titles() == 1 && header.line() == 2;
    for (int i = 0; i < header.width(); i++) {
      String field = Layout.trim(header.field(i));
      // Years, months and days do name columns, but not the first.
      boolean value =
          (i == 0 || field.contains("."))
              && (Numerals.plain(field, DecimalMark.POINT) != null
                  || Dates.moment(field, DateOrder.DMY) != null);
      if (listOfPhrases || (value && (quotesAll || !header.isQuoted(i)))) {
        throw InputException.at(
            name,
            header.line(),
            "this looks like data, not a header; add --no-header if it is data, or --skip "
                + (header.line() - 1)
                + " if it is the header"
                + (split.titles() > 0 ? ", or --delimiter tab if the file has one column" : ""));
      }
    }
  }

  private static boolean sameWidth(CsvRow row, CsvRow header) {
    return row.width() >= header.filledWidth() && row.filledWidth() <= header.width();
  }

  private static boolean isPadded(CsvRow header, int position) {
    return header.isQuoted(position) || header.field(position).startsWith(" ");
  }

  private static String spell(Split split) {
    return split.delimiter() == '\t' ? "tab" : "'" + split.delimiter() + "'";
  }
}
