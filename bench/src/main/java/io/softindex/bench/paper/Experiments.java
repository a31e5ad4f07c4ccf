package io.softindex.bench.paper;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.softindex.bench.harness.Case;
import io.softindex.bench.harness.Effort;
import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Form;
import io.softindex.bench.harness.Jmh;
import io.softindex.bench.harness.Outcome;
import io.softindex.bench.harness.Table;
import io.softindex.bench.index.LongIndexBenchmark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes the measurements. Figures that are compared are taken one right after the other. */
record Experiments(Jmh jmh, Form form, int threads) {
  /** The ratios to {@code ConcurrentHashMap} that the authors' C++ reaches, on 1 and 2 threads. */
  private static final double[] YARDSTICK_TARGETS = {1.2, 1.5};

  private static final int YARDSTICK_ROUNDS = 3;

  /** Small, and yet large enough to stay about half full during the briefest run. */
  private static final int SMOKE_RANGE = 1024;

  /** Measures each point once. Points that differ only in their lookups share a filled set. */
  Map<Point, Scores> throughputs(List<Sweep> sweeps) {
    Map<Point, List<Integer>> mixesBySet =
        sweeps.stream()
            .flatMap(sweep -> sweep.points().stream())
            .distinct()
            .collect(
                groupingBy(
                    point -> point.withLookups(Point.USUAL_LOOKUPS),
                    LinkedHashMap::new,
                    mapping(Point::lookups, toList())));
    Map<Point, Scores> scores = new LinkedHashMap<>();
    mixesBySet.forEach(
        (set, mixes) -> {
          // Mixes that take turns warm the code up for each other.
          Effort effort = mixes.size() == 1 ? effort(set) : form.loop().withWarmups(1);
          for (Algorithm algorithm : Algorithm.values()) {
            jmh.rotate(caseOf(algorithm, set), effort, "lookups", mixes)
                .forEach(
                    (mix, outcome) ->
                        scores
                            .computeIfAbsent(set.withLookups(mix), point -> new Scores())
                            .put(algorithm, outcome.score()));
          }
        });
    return scores;
  }

  private Case caseOf(Algorithm algorithm, Point point) {
    return Case.of(SetBenchmark.class, "mix")
        .with("algorithm", algorithm)
        .with("structure", point.structure())
        .with("range", range(point))
        .onThreads(point.threads());
  }

  /** Where every core is busy the compiler gets little time, so it is given a longer warm-up. */
  private Effort effort(Point point) {
    return form.loop(point.threads() < Runtime.getRuntime().availableProcessors() ? 2 : 3);
  }

  private int range(Point point) {
    return form == Form.SMOKE ? SMOKE_RANGE : point.range();
  }

  /** Sets the SOFT hash table beside {@code ConcurrentHashMap}, in JVMs that alternate. */
  Table yardstick() {
    Table table = new Table("Threads", "SOFT", "ConcurrentHashMap", "Ratio", "Target", "Met");
    for (int count = 1; count <= Math.min(threads, YARDSTICK_TARGETS.length); count++) {
      Point point = Point.hash(Point.USUAL_HASH_RANGE, count);
      Case soft = caseOf(Algorithm.SOFT, point);
      Case map =
          Case.of(LongIndexBenchmark.class, "hashMap")
              .with("range", range(point))
              .with("lookups", point.lookups())
              .onThreads(count);
      double[] ours = new double[YARDSTICK_ROUNDS];
      double[] theirs = new double[YARDSTICK_ROUNDS];
      for (int round = 0; round < YARDSTICK_ROUNDS; round++) {
        ours[round] = jmh.run(soft, effort(point)).score().mean();
        theirs[round] = jmh.run(map, effort(point)).score().mean();
      }
      Figure ratio = Scores.ratio(Figure.of(ours), Figure.of(theirs));
      double target = YARDSTICK_TARGETS[count - 1];
      table.add(
          count,
          Figure.of(ours),
          Figure.of(theirs),
          Scores.times(ratio),
          target + "x",
          ratio.mean() >= target ? "yes" : "no");
    }
    return table;
  }

  /** Counts the psyncs of each kind of operation, on one thread and then contended. */
  Table psyncs() {
    Table table =
        new Table("Set", "Algorithm", "Threads", "Lookup", "Insert", "Remove", "Refused update");
    Effort effort = new Effort(1, 1, 2, form.loop().time());
    for (Structure structure : Structure.values()) {
      for (int count : List.of(1, Math.max(2, threads))) {
        Case counted =
            Case.of(PsyncBenchmark.class, "count").with("structure", structure).onThreads(count);
        jmh.rotate(counted, effort, "algorithm", List.of(Algorithm.values()))
            .forEach(
                (algorithm, outcome) ->
                    table.add(
                        structure.label,
                        algorithm.label,
                        count,
                        psyncsPer("lookup", outcome),
                        psyncsPer("insert", outcome),
                        psyncsPer("remove", outcome),
                        psyncsPer("refusal", outcome)));
      }
    }
    return table;
  }

  private static String psyncsPer(String operation, Outcome outcome) {
    return Figure.rounded(
        outcome.counter(operation + "Psyncs").mean() / outcome.counter(operation + "s").mean());
  }
}
