package io.softindex.bench.index;

import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.harness.Scratch;
import io.softindex.bench.store.LongStore;
import io.softindex.bench.store.PeerFlags;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/** The paper's hash workload on a {@code LongIndex} in {@code PROCESS} mode, and on its peers. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class LongIndexBenchmark {
  /** A half-full store. */
  @State(Scope.Benchmark)
  public static class Loaded {
    @Param(Keys.DEFAULT_RANGE)
    public int range;

    /** The percentage of operations that are lookups, as a {@link Rotation}. */
    @Param("90")
    public String lookups;

    private Scratch scratch;
    private LongStore store;
    private Rotation<Integer> mixes;
    private int lookupPercent;

    @Setup
    public void load(BenchmarkParams run) throws IOException {
      mixes = new Rotation<>(lookups, Integer::valueOf);
      scratch = new Scratch();
      store = LongStore.create(StoreName.of(run), scratch.directory(), range);
      store.load(Keys.half(range));
    }

    @Setup(Level.Iteration)
    public void nextMix() {
      lookupPercent = mixes.next();
      if (lookupPercent == 100) {
        store.settle();
      }
    }

    @TearDown
    public void delete() throws IOException {
      store.close();
      scratch.close();
    }
  }

  /** One thread's share of the work. */
  @State(Scope.Thread)
  public static class Worker {
    private Loaded loaded;
    private SetWorkload workload;

    @Setup
    public void connect(Loaded loaded, ThreadParams thread) {
      this.loaded = loaded;
      workload = new SetWorkload(loaded.store.client(), loaded.range, thread.getThreadIndex());
    }

    @TearDown(Level.Iteration)
    public void checkHitRates() {
      workload.checkHitRates();
    }

    void step() {
      workload.step(loaded.lookupPercent);
    }
  }

  @Benchmark
  public void soft(Worker worker) {
    worker.step();
  }

  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {
        PeerFlags.NO_ANALYTICS,
        PeerFlags.OPEN_LANG,
        PeerFlags.OPEN_REFLECT,
        PeerFlags.OPEN_BUFFERS,
        PeerFlags.OPEN_CHANNELS,
        PeerFlags.OPEN_CLEANER,
        PeerFlags.OPEN_COMPILER
      })
  public void chronicle(Worker worker) {
    worker.step();
  }

  @Benchmark
  public void hashMap(Worker worker) {
    worker.step();
  }

  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {PeerFlags.NO_LMDB_CHECKS, PeerFlags.OPEN_BUFFERS, PeerFlags.OPEN_CHANNELS})
  public void lmdb(Worker worker) {
    worker.step();
  }

  @Benchmark
  public void rocksDb(Worker worker) {
    worker.step();
  }
}
