package io.softindex.bench.paper;

import static io.softindex.bench.paper.Algorithm.LINK_FREE;
import static io.softindex.bench.paper.Algorithm.LOG_FREE;
import static io.softindex.bench.paper.Algorithm.SOFT;
import static io.softindex.bench.paper.Scores.times;

import io.softindex.bench.harness.Chart;
import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Page;
import io.softindex.bench.harness.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Turns the measured throughputs into tables and charts. */
record Graphs(Map<Point, Scores> scores) {
  private Scores at(Point point) {
    return Objects.requireNonNull(scores.get(point), () -> point + " was not measured");
  }

  /** Returns our gains over log-free beside the paper's. */
  Table claims(int threads) {
    Table table =
        new Table(
            "Set",
            "Lookups",
            "Threads: paper, ours",
            "SOFT, paper",
            "SOFT, ours",
            "Link-free, paper",
            "Link-free, ours");
    for (Claim claim : Claim.ALL) {
      Point ours = claim.counterpart(threads);
      table.add(
          ours.setLabel(),
          ours.lookups() + "%",
          claim.point().threads() + ", " + ours.threads(),
          Figure.rounded(claim.soft()) + "x",
          times(at(ours).gain(SOFT)),
          Figure.rounded(claim.linkFree()) + "x",
          times(at(ours).gain(LINK_FREE)));
    }
    return table;
  }

  /** Returns every figure, a row for each algorithm at each point. */
  Table figures() {
    Table table =
        new Table(
            "structure,range,threads,lookups,algorithm,mops,mops_sd,gain,gain_sd".split(",", -1));
    scores.forEach(
        (point, measured) -> {
          for (Algorithm algorithm : Algorithm.values()) {
            table.add(
                point.structure(),
                point.range(),
                point.threads(),
                point.lookups(),
                algorithm,
                Figure.rounded(measured.throughput(algorithm).mean()),
                Figure.rounded(measured.throughput(algorithm).deviation()),
                Figure.rounded(measured.gain(algorithm).mean()),
                Figure.rounded(measured.gain(algorithm).deviation()));
          }
        });
    return table;
  }

  /** Returns the figures of one graph. */
  Table table(Sweep sweep) {
    Table table =
        new Table(
            sweep.axis().label, "Log-free", "Link-free", "SOFT", "Link-free gain", "SOFT gain");
    for (Point point : sweep.points()) {
      table.add(
          sweep.axis().position(point),
          at(point).throughput(LOG_FREE),
          at(point).throughput(LINK_FREE),
          at(point).throughput(SOFT),
          times(at(point).gain(LINK_FREE)),
          times(at(point).gain(SOFT)));
    }
    return table;
  }

  /**
   * Draws throughput and gain for each sweep, and returns Markdown that shows them side by side.
   */
  String draw(List<Sweep> sweeps, Path directory, Page page) throws IOException {
    Table images = new Table("Throughput", "Gain over log-free");
    for (Sweep sweep : sweeps) {
      Path throughput = directory.resolve(sweep.name() + ".png");
      Path gain = directory.resolve(sweep.name() + "-gain.png");
      draw(sweep, "Millions of operations a second", Scores::throughput, throughput);
      draw(sweep, "Times the throughput of log-free", Scores::gain, gain);
      images.add(
          page.image(title(sweep), throughput).strip(),
          page.image(title(sweep) + ": gain", gain).strip());
    }
    return images.markdown();
  }

  private void draw(
      Sweep sweep, String unit, BiFunction<Scores, Algorithm, Figure> figure, Path png)
      throws IOException {
    Chart chart = new Chart(title(sweep), unit);
    for (Algorithm algorithm : List.of(SOFT, LINK_FREE, LOG_FREE)) {
      for (Point point : sweep.points()) {
        chart.add(
            algorithm.label, sweep.axis().position(point), figure.apply(at(point), algorithm));
      }
    }
    chart.writeLines(png, sweep.axis().label);
  }

  static String title(Sweep sweep) {
    Point any = sweep.points().get(0);
    String threads = any.threads() + (any.threads() == 1 ? " thread" : " threads");
    String lookups = any.lookups() + "% lookups";
    return sweep.subject()
        + ", "
        + switch (sweep.axis()) {
          case THREADS -> lookups;
          case RANGE -> lookups + ", " + threads;
          case LOOKUPS -> threads;
        };
  }
}
