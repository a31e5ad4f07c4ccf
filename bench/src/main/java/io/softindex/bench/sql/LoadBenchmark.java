package io.softindex.bench.sql;

import io.softindex.Durability;
import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Scratch;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Loading an empty table in one transaction that survives power loss, with keys in random order.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@State(Scope.Benchmark)
public class LoadBenchmark {
  private static final int SAMPLE_STRIDE = 97;

  @Param({"soft", "sqlite"})
  public String database;

  @Param("1000000")
  public int rows;

  private long[] ids;
  private Scratch scratch;
  private SqlStore store;

  @Setup(Level.Iteration)
  public void create() throws IOException, SQLException {
    ids = Keys.shuffled(rows);
    scratch = new Scratch();
    store = SqlStore.create(database, scratch.directory(), Durability.SYNC, 1);
  }

  @Benchmark
  public void load() throws SQLException {
    store.load(ids);
  }

  @TearDown(Level.Iteration)
  public void checkAndDelete() throws IOException, SQLException {
    SqlStore.Prepared select = store.client().prepare(Users.SELECT.sql);
    HitRate found = new HitRate("lookups of loaded rows", 1);
    for (int row = rows - 1; row >= 0; row -= SAMPLE_STRIDE) {
      found.record(Users.isNameOf(ids[row], select.query(Users.SELECT.params(ids[row], 0))));
    }
    found.check();
    store.close();
    scratch.close();
  }
}
