package io.softindex.bench.paper;

import io.softindex.bench.harness.Jmh;
import io.softindex.bench.harness.Page;
import io.softindex.bench.harness.RunOptions;
import io.softindex.bench.harness.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The paper's evaluation. Whichever way a figure falls, only a failed benchmark is an error. */
@Command(
    name = "bench/paper",
    description = {
      "Repeats section 6 of \"Efficient Lock-Free Durable Sets\".",
      "Measures throughput and psyncs in DRAM with real write-backs, and draws charts."
    })
final class Paper implements Callable<Integer> {
  @Mixin
  private final RunOptions options =
      new RunOptions("paper", "conditions", "claims", "yardstick", "psyncs", "graphs");

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. Default: this machine's ${DEFAULT-VALUE}.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public static void main(String[] args) {
    RunOptions.execute(new Paper(), args);
  }

  @Override
  public Integer call() throws IOException {
    if (threads < 1) {
      System.err.println("--threads must be at least 1, not " + threads);
      return ExitCode.USAGE;
    }
    Page page = options.page();
    Path directory = options.directory();
    List<Sweep> sweeps = Sweep.all(threads);
    Graphs graphs;
    try (Jmh jmh = options.jmh()) {
      Experiments experiments = new Experiments(jmh, options.form(), threads);
      publish("psyncs", "Psyncs per operation", experiments.psyncs());
      publish("yardstick", "Millions of operations a second", experiments.yardstick());
      graphs = new Graphs(experiments.throughputs(sweeps));
    }

    for (Sweep sweep : sweeps) {
      print(Graphs.title(sweep) + ": millions of operations a second", graphs.table(sweep));
    }
    publish("claims", "Gain over log-free", graphs.claims(threads));
    graphs.figures().writeCsv(directory.resolve("throughput.csv"));
    page.replace("graphs", graphs.draw(sweeps, directory, page));
    page.replace("conditions", "Measured by `bench/paper`: " + options.conditions() + ".\n");
    System.out.println("\nTables and charts: " + page.file());
    return ExitCode.OK;
  }

  private void publish(String section, String heading, Table table) throws IOException {
    print(heading, table);
    table.writeCsv(options.directory().resolve(section + ".csv"));
    options.page().replace(section, table.markdown());
  }

  private static void print(String heading, Table table) {
    System.out.print("\n" + heading + "\n\n" + table.markdown());
  }
}
