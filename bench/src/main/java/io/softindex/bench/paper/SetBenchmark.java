package io.softindex.bench.paper;

import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.index.SetWorkload;
import io.softindex.bench.store.LongStore;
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
import org.openjdk.jmh.infra.ThreadParams;

/**
 * The paper's workload on a half-full set in DRAM, with real write-backs. Its yardstick is {@link
 * io.softindex.bench.index.LongIndexBenchmark#hashMap}, which runs the same loop.
 */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = CacheLines.FLAG)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SetBenchmark {
  /** The set, and the mix of the current iteration. */
  @State(Scope.Benchmark)
  public static class HalfFull {
    @Param public Algorithm algorithm;

    @Param("HASH")
    public Structure structure;

    @Param(Keys.DEFAULT_RANGE)
    public int range;

    /** The percentage of operations that are lookups, as a {@link Rotation}. */
    @Param("90")
    public String lookups;

    private SetStore store;
    private Rotation<Integer> mixes;
    private int mix;

    @Setup
    public void fill() {
      store = new SetStore(algorithm.create(structure, range, new CacheLines()));
      store.load(Keys.half(range));
      mixes = new Rotation<>(lookups, Integer::valueOf);
    }

    @Setup(Level.Iteration)
    public void takeTurn() {
      mix = mixes.next();
      if (mix == 100 && structure == Structure.LIST) {
        refill(store, range);
      }
    }

    @TearDown
    public void close() {
      store.close();
    }
  }

  /**
   * A small set is half full only on average, and lookups alone would keep it as it happens to be.
   */
  private static void refill(LongStore.Client set, int range) {
    long[] keys = Keys.shuffled(range);
    for (int i = 0; i < range / 2; i++) {
      set.insert(keys[i], Keys.valueOf(keys[i]));
      set.remove(keys[range - 1 - i]);
    }
  }

  /** One thread's random operations. */
  @State(Scope.Thread)
  public static class Operations {
    private SetWorkload workload;

    @Setup
    public void seed(HalfFull set, ThreadParams thread) {
      workload = new SetWorkload(set.store, set.range, thread.getThreadIndex());
    }

    @TearDown(Level.Iteration)
    public void check() {
      workload.checkHitRates();
    }
  }

  @Benchmark
  public void mix(HalfFull set, Operations operations) {
    operations.workload.step(set.mix);
  }
}
