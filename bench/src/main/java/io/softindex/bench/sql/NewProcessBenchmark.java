package io.softindex.bench.sql;

import io.softindex.Durability;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One query by key, from the start of a process to its end. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@State(Scope.Benchmark)
public class NewProcessBenchmark {
  private static final int ROWS = 10_000;
  private static final long ID = 4242;
  private static final String QUERY = Users.SELECT.withLiterals(Users.SELECT.params(ID, 0));

  /** What is started. */
  public enum Program {
    /** {@code ./softsql}, with whatever flags it gives its JVM. */
    LAUNCHER,
    /** {@code java -jar softsql.jar}, with no flags. */
    SHELL_JAR,
    /** {@link StockCalciteQuery} with no flags, on the Calcite in the same jar. */
    STOCK_CALCITE
  }

  @Param public Program program;

  private Scratch scratch;
  private List<String> command;

  @Setup
  public void create() throws IOException {
    scratch = new Scratch();
    Path file = scratch.file("soft.db");
    try (SoftSqlStore store = new SoftSqlStore(file, Durability.SYNC)) {
      store.load(Keys.shuffled(ROWS));
    }
    Path root = Scratch.buildDirectory().resolve("../..").normalize();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = root.resolve("calcite-adapter/target/softsql.jar").toString();
    // Not benchmarks.jar, or Calcite would pay for finding the JDBC drivers of the other peers.
    String classPath = Scratch.buildDirectory().resolve("classes") + File.pathSeparator + jar;
    command =
        switch (program) {
          case LAUNCHER ->
              List.of(root.resolve("softsql").toString(), file.toString(), "-e", QUERY);
          case SHELL_JAR -> List.of(java, "-jar", jar, file.toString(), "-e", QUERY);
          case STOCK_CALCITE ->
              List.of(
                  java,
                  "-cp",
                  classPath,
                  StockCalciteQuery.class.getName(),
                  Integer.toString(ROWS),
                  QUERY);
        };
  }

  @Benchmark
  public void query() throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0 || !output.contains(Users.nameOf(ID, 0))) {
      throw new IllegalStateException(command + " did not find the row, but printed: " + output);
    }
  }

  @TearDown
  public void delete() throws IOException {
    scratch.close();
  }
}
