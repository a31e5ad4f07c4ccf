package io.softindex.bench.harness;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs cases, each in JVMs of its own that inherit no flags. JMH's output goes to a log, and a line
 * of progress for each case to standard error.
 */
public final class Jmh implements AutoCloseable {
  private final Path logFile;
  private final PrintStream log;

  /** Starts the log afresh, and creates its directory. */
  public Jmh(Path logFile) throws IOException {
    Files.createDirectories(logFile.toAbsolutePath().getParent());
    this.logFile = logFile;
    this.log = new PrintStream(Files.newOutputStream(logFile), true, StandardCharsets.UTF_8);
  }

  /**
   * Runs a case.
   *
   * @throws IllegalStateException if the benchmark fails
   */
  public Outcome run(Case what, Effort effort) {
    return new Outcome(iterations(what, effort, 1));
  }

  /** Runs a case whose {@code param} is a {@link Rotation}, with the whole effort on each value. */
  public <T> Map<T, Outcome> rotate(Case what, Effort effort, String param, List<T> values) {
    List<IterationResult> all =
        iterations(what.with(param, Rotation.param(values)), effort, values.size());
    Map<T, Outcome> outcomes = new LinkedHashMap<>();
    for (int turn = 0; turn < values.size(); turn++) {
      IntStream own = IntStream.iterate(turn, i -> i < all.size(), i -> i + values.size());
      outcomes.put(values.get(turn), new Outcome(own.mapToObj(all::get).toList()));
    }
    return outcomes;
  }

  private List<IterationResult> iterations(Case what, Effort effort, int turns) {
    TimeValue time = TimeValue.milliseconds(effort.time().toMillis());
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(what.benchmark().getCanonicalName() + "." + what.method()) + "$")
            .threads(what.threads())
            .jvmArgs(what.jvmFlags().toArray(String[]::new))
            .forks(effort.forks())
            .warmupIterations(effort.warmups() * turns)
            .warmupTime(time)
            .measurementIterations(effort.iterations() * turns)
            .measurementTime(time)
            .shouldFailOnError(true);
    what.params().forEach(options::param);

    long start = System.nanoTime();
    List<IterationResult> iterations = new ArrayList<>();
    try {
      new Runner(options.build(), OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL))
          .runSingle()
          .getBenchmarkResults()
          .forEach(fork -> iterations.addAll(fork.getIterationResults()));
    } catch (RunnerException e) {
      throw new IllegalStateException(what + " failed: " + reason(e) + "; see " + logFile, e);
    }
    System.err.printf("%5.1f s  %s%n", (System.nanoTime() - start) / 1e9, what);
    return iterations;
  }

  /** JMH hands on what a fork threw as a suppressed exception of its own cause. */
  private static Throwable reason(RunnerException failure) {
    Throwable cause = failure.getCause();
    return cause != null && cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : failure;
  }

  @Override
  public void close() {
    log.close();
  }
}
