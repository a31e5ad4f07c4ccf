package io.softindex.bench.harness;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** Rows of text under a header, to be written as CSV or Markdown. */
public final class Table {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** The header, then the rows. */
  private final List<List<String>> lines = new ArrayList<>();

  /** Starts a table with no rows. */
  public Table(String... header) {
    lines.add(List.of(header));
  }

  /** Reads the rows that {@link #writeCsv} wrote; their cells go by the names in the header. */
  public static List<CSVRecord> readCsv(Path file) throws IOException {
    CSVFormat named = CSV.builder().setHeader().setSkipHeaderRecord(true).get();
    try (CSVParser parser = CSVParser.parse(file, StandardCharsets.UTF_8, named)) {
      return parser.getRecords();
    }
  }

  /** Adds a row, with a cell for each column. */
  public void add(Object... cells) {
    if (cells.length != lines.get(0).size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " does not fit " + lines.get(0));
    }
    lines.add(Arrays.stream(cells).map(Object::toString).toList());
  }

  /** Writes the table to a file, in place of what it holds. */
  public void writeCsv(Path file) throws IOException {
    try (CSVPrinter printer = CSV.print(file, StandardCharsets.UTF_8)) {
      printer.printRecords(lines);
    }
  }

  /** Returns the table as Markdown, with its columns lined up so that it reads in a terminal. */
  public String markdown() {
    int[] widths = IntStream.range(0, lines.get(0).size()).map(this::width).toArray();
    List<List<String>> ruled = new ArrayList<>(lines);
    ruled.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    return ruled.stream().map(line -> markdown(line, widths)).collect(Collectors.joining());
  }

  private static String markdown(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> cells.get(i) + " ".repeat(widths[i] - cells.get(i).length()))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private int width(int column) {
    return lines.stream().mapToInt(line -> line.get(column).length()).reduce(3, Math::max);
  }
}
