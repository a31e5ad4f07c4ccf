package io.softindex.bench.compare;

import io.softindex.bench.harness.Case;
import io.softindex.bench.harness.Chart;
import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Form;
import io.softindex.bench.harness.Jmh;
import io.softindex.bench.harness.Outcome;
import io.softindex.bench.harness.Page;
import io.softindex.bench.harness.RunOptions;
import io.softindex.bench.harness.Table;
import io.softindex.bench.index.RecoveryBenchmark;
import io.softindex.bench.index.ScaleBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** The scaling run. */
@Command(
    name = "bench/scale",
    description = "Measures a LongIndex at 1, 10 and 50 million entries with random keys.")
final class Scale implements Callable<Integer> {
  private static final List<Integer> SIZES = List.of(1_000_000, 10_000_000, 50_000_000);
  private static final int MEBIBYTE = 1 << 20;

  @Mixin private final RunOptions options = Report.options();

  /** The figures at one size. Heap and file are in bytes per entry. */
  private record Costs(
      int entries, Figure lookupNanos, Figure recoveryMillis, double heap, double file) {
    double recoveryPerEntry() {
      return recoveryMillis.mean() / entries;
    }

    String total(double bytesPerEntry) {
      return "%s MiB (%s bytes each)"
          .formatted(
              Figure.rounded(bytesPerEntry * entries / MEBIBYTE), Figure.rounded(bytesPerEntry));
    }
  }

  public static void main(String[] args) {
    RunOptions.execute(new Scale(), args);
  }

  @Override
  public Integer call() throws IOException {
    Path directory = options.directory();
    List<Costs> sizes = new ArrayList<>();
    try (Jmh jmh = options.jmh()) {
      for (int entries : SIZES) {
        sizes.add(measure(jmh, options.form(), options.form().size(entries)));
      }
    }
    String table = "Measured in the " + options.conditions() + ".\n\n" + table(sizes).markdown();
    System.out.println(table);
    csv(sizes).writeCsv(directory.resolve("scaling.csv"));
    Path png = directory.resolve("scaling.png");
    chart(sizes).writeLines(png, "entries");
    Page page = options.page();
    page.replace(Report.SCALING, table + "\n" + page.image("Cost per entry against size", png));
    System.out.println("Table and chart: " + page.file());
    return ExitCode.OK;
  }

  private static Costs measure(Jmh jmh, Form form, int entries) {
    Case lookup = Case.of(ScaleBenchmark.class, "lookup").with("entries", entries);
    Case recovery = Case.of(RecoveryBenchmark.class, "soft").with("entries", entries);
    Outcome loaded = jmh.run(lookup, form.loop(2));
    return new Costs(
        entries,
        loaded.score(),
        jmh.run(recovery, form.shots()).score(),
        loaded.counter("heapBytesPerEntry").mean(),
        loaded.counter("fileBytesPerEntry").mean());
  }

  private static Table table(List<Costs> sizes) {
    Table table = new Table("Entries", "Lookup, ns", "Recovery, ms", "Heap", "File");
    for (Costs size : sizes) {
      table.add(
          Report.count(size.entries()),
          size.lookupNanos(),
          size.recoveryMillis(),
          size.total(size.heap()),
          size.total(size.file()));
    }
    return table;
  }

  private static Table csv(List<Costs> sizes) {
    Table table =
        new Table("entries", "lookup_ns", "recovery_ms", "heap_bytes_each", "file_bytes_each");
    for (Costs size : sizes) {
      table.add(
          size.entries(),
          size.lookupNanos().mean(),
          size.recoveryMillis().mean(),
          size.heap(),
          size.file());
    }
    return table;
  }

  private static Chart chart(List<Costs> sizes) {
    Chart chart = new Chart("Cost per entry against size", "relative to the smallest size");
    Costs base = sizes.get(0);
    for (Costs size : sizes) {
      String entries = Report.count(size.entries());
      chart.add(
          "lookup", entries, Figure.of(size.lookupNanos().mean() / base.lookupNanos().mean()));
      chart.add("recovery", entries, Figure.of(size.recoveryPerEntry() / base.recoveryPerEntry()));
      chart.add("heap", entries, Figure.of(size.heap() / base.heap()));
      chart.add("file", entries, Figure.of(size.file() / base.file()));
    }
    return chart;
  }
}
