package io.softindex.bench.compare;

import io.softindex.bench.harness.Chart;
import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Page;
import io.softindex.bench.harness.RunOptions;
import io.softindex.bench.harness.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;

/**
 * The results in a directory. {@code results.csv} holds the latest run of each group; the tables
 * and charts are drawn from it.
 */
final class Report {
  // The sections of the page, one for each command.
  static final String COMPARISON = "comparison";
  static final String SCALING = "scaling";

  private static final String OURS = "soft-index";

  /** The rows of a group, and how they were measured. */
  private record Run(String conditions, List<Row> rows) {}

  private final Path directory;
  private final Map<Group, Run> runs = new EnumMap<>(Group.class);

  /** Reads what earlier runs left in the directory. */
  Report(Path directory) throws IOException {
    this.directory = Files.createDirectories(directory);
    if (!Files.exists(csv())) {
      return;
    }
    for (CSVRecord line : Table.readCsv(csv())) {
      Row row =
          new Row(
              line.get("work"),
              new Figure(number(line, "ours"), number(line, "ours_deviation")),
              line.get("peer"),
              new Figure(number(line, "theirs"), number(line, "theirs_deviation")),
              number(line, "target"));
      Group group = Group.valueOf(line.get("group").toUpperCase(Locale.ROOT));
      runs.computeIfAbsent(group, g -> new Run(line.get("conditions"), new ArrayList<>()))
          .rows()
          .add(row);
    }
  }

  /** Returns the options of a command that writes to the performance page. */
  static RunOptions options() {
    return new RunOptions("performance", COMPARISON, SCALING);
  }

  /** Writes a whole number with commas, whatever the locale. */
  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Replaces the rows of one group, and saves every group's. */
  void update(Group group, String conditions, List<Row> rows) throws IOException {
    runs.put(group, new Run(conditions, rows));
    Table table =
        new Table(
            "group",
            "work",
            "unit",
            "ours",
            "ours_deviation",
            "peer",
            "theirs",
            "theirs_deviation",
            "ratio",
            "target",
            "conditions");
    runs.forEach(
        (each, run) -> {
          for (Row row : run.rows()) {
            table.add(
                each,
                row.work(),
                each.unit.label,
                row.ours().mean(),
                row.ours().deviation(),
                row.peer(),
                row.theirs().mean(),
                row.theirs().deviation(),
                row.ratio(each.unit),
                row.target(),
                run.conditions());
          }
        });
    table.writeCsv(csv());
  }

  /**
   * Draws a chart for each group of several rows, and returns all the results as Markdown for the
   * page.
   */
  String draw(Page page) throws IOException {
    StringBuilder markdown = new StringBuilder(summary());
    for (Group group : runs.keySet()) {
      markdown.append('\n').append(section(group));
      if (run(group).rows().size() > 1) {
        markdown.append('\n').append(page.image(group.title, chart(group)));
      }
    }
    return markdown.toString();
  }

  private Path chart(Group group) throws IOException {
    Chart chart = new Chart(group.title, group.unit.axis());
    for (Row row : run(group).rows()) {
      chart.add(OURS, row.work(), row.ours());
      chart.add(row.peer(), row.work(), row.theirs());
    }
    Path png = directory.resolve(group + ".png");
    chart.writeBars(png);
    return png;
  }

  /** Returns a heading and a table with each ratio of the group beside its target. */
  String section(Group group) {
    Table table = new Table("Work", OURS, "Against", "Its figure", "Ratio", "Target", "Result");
    for (Row row : run(group).rows()) {
      boolean aimed = row.target() != Row.NO_TARGET;
      table.add(
          row.work(),
          row.ours(),
          row.peer(),
          row.theirs(),
          times(row.ratio(group.unit)),
          aimed ? times(row.target()) : "none",
          row.misses(group.unit) ? "**missed**" : aimed ? "met" : "");
    }
    return "### %s\n\nIn %s. Group `%s`: %s.\n\n%s"
        .formatted(group.title, group.unit.label, group, run(group).conditions(), table.markdown());
  }

  /** Returns a table with the range of ratios for each peer and target of each group. */
  String summary() {
    Table table = new Table("Work", "Against", "Ratios", "Target", "Rows that meet it");
    runs.forEach(
        (group, run) ->
            run.rows().stream()
                .collect(
                    Collectors.groupingBy(
                        row -> List.of(row.peer(), row.target()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> summarize(table, group, alike)));
    return table.markdown();
  }

  private static void summarize(Table table, Group group, List<Row> alike) {
    double[] ratios = alike.stream().mapToDouble(row -> row.ratio(group.unit)).sorted().toArray();
    long met = alike.stream().filter(row -> !row.misses(group.unit)).count();
    Row first = alike.get(0);
    boolean aimed = first.target() != Row.NO_TARGET;
    String tally = met + " of " + alike.size();
    table.add(
        group.title + sharedWork(alike),
        first.peer(),
        times(ratios[0]) + (ratios.length > 1 ? " to " + times(ratios[ratios.length - 1]) : ""),
        aimed ? times(first.target()) : "none",
        !aimed ? "" : met < alike.size() ? "**" + tally + "**" : tally);
  }

  /** Returns the phrases that all the rows have, which tell them from the rest of their group. */
  private static String sharedWork(List<Row> rows) {
    List<String> shared = new ArrayList<>(rows.get(0).phrases());
    rows.forEach(row -> shared.retainAll(row.phrases()));
    return shared.isEmpty() ? "" : " (" + String.join(", ", shared) + ")";
  }

  private Run run(Group group) {
    return Objects.requireNonNull(runs.get(group), "not measured");
  }

  private Path csv() {
    return directory.resolve("results.csv");
  }

  private static String times(double ratio) {
    return Figure.rounded(ratio) + "x";
  }

  private static double number(CSVRecord line, String column) {
    return Double.parseDouble(line.get(column));
  }
}
