package io.softindex.bench.sql;

import io.softindex.Durability;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.harness.Scratch;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/** Statements by primary key, each its own transaction that survives the death of the process. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class PointSqlBenchmark {
  /** Put after a statement's name, this has it sent as text with literals, not prepared. */
  public static final String WITH_LITERALS = "-literal";

  /** A table that holds half the key range. */
  @State(Scope.Benchmark)
  public static class Loaded {
    /** A name that {@link SqlStore#create} knows. */
    @Param({"soft", "h2", "sqlite"})
    public String database;

    @Param(Keys.DEFAULT_RANGE)
    public int range;

    /** A {@link Rotation} of SELECT, INSERT, UPDATE, DELETE, SELECT-literal and so on. */
    @Param("SELECT")
    public String statement;

    private Scratch scratch;
    private SqlStore store;

    @Setup
    public void load(BenchmarkParams run) throws IOException, SQLException {
      scratch = new Scratch();
      store = SqlStore.create(database, scratch.directory(), Durability.PROCESS, run.getThreads());
      store.load(Keys.half(range));
    }

    @TearDown
    public void delete() throws IOException, SQLException {
      store.close();
      scratch.close();
    }
  }

  /** One thread, with its own connection and its own share of the keys. */
  @State(Scope.Thread)
  public static class Worker {
    private Burst burst;
    private Rotation<String> statements;
    private Users kind;
    private boolean literals;

    @Setup
    public void connect(Loaded loaded, ThreadParams thread) throws SQLException {
      statements = new Rotation<>(loaded.statement, name -> name);
      long[] keys = Keys.shuffled(loaded.range);
      int share = keys.length / 2 / thread.getThreadCount();
      int present = share * thread.getThreadIndex();
      int absent = present + keys.length / 2;
      burst =
          new Burst(
              loaded.store.client(),
              Arrays.copyOfRange(keys, present, present + share),
              Arrays.copyOfRange(keys, absent, absent + share),
              thread.getThreadIndex());
    }

    @Setup(Level.Iteration)
    public void nextStatement() {
      String name = statements.next();
      kind = Users.valueOf(name.replace(WITH_LITERALS, ""));
      literals = name.endsWith(WITH_LITERALS);
    }

    @Setup(Level.Invocation)
    public void plan() throws SQLException {
      burst.plan(kind, literals);
    }

    @TearDown(Level.Invocation)
    public void finish() throws SQLException {
      burst.finish();
    }
  }

  @Benchmark
  @OperationsPerInvocation(Burst.STATEMENTS)
  public void statements(Worker worker) throws SQLException {
    worker.burst.run();
  }
}
