package io.softindex.bench.index;

import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Scratch;
import io.softindex.bench.store.LongStore;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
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

/** Growing from empty, with the slowest insert, collector pauses aside, as a secondary result. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 1)
@State(Scope.Benchmark)
public class GrowthBenchmark {
  @Param({"soft", "hashMap"})
  public String store;

  @Param("10000000")
  public int entries;

  /** An empty store under the flight recorder. Read each iteration: JMH's summary adds them up. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Watched {
    public double slowestInsertMillis;

    private Scratch scratch;
    private LongStore store;
    private Stalls stalls;

    @Setup(Level.Iteration)
    public void create(GrowthBenchmark benchmark) throws IOException {
      scratch = new Scratch();
      store = LongStore.create(benchmark.store, scratch.directory(), 0);
      Heap.collect();
      stalls = new Stalls();
    }

    @TearDown(Level.Iteration)
    public void findSlowest() throws IOException {
      slowestInsertMillis = stalls.slowest(scratch.file("stalls.jfr")).toNanos() / 1e6;
      stalls.close();
      store.close();
      scratch.close();
    }
  }

  @Benchmark
  public void grow(Watched watched) {
    LongStore.Client client = watched.store.client();
    HitRate added = new HitRate("inserts of new keys", 1);
    for (int n = 0; n < entries; n++) {
      long key = Keys.scattered(n);
      Stalls.Operation insert = new Stalls.Operation();
      insert.begin();
      added.record(client.insert(key, Keys.valueOf(key)));
      insert.commit();
    }
    added.check();
  }
}
