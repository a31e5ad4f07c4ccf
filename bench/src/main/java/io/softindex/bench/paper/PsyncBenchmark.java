package io.softindex.bench.paper;

import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.index.SetWorkload;
import io.softindex.bench.store.LongStore;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * Counts the psyncs of each kind of operation, at 50% lookups on 16 keys. The write-backs are real,
 * since how often a thread meets an unfinished change depends on how long they take.
 */
@Fork(value = 1, jvmArgsAppend = CacheLines.FLAG)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class PsyncBenchmark {
  static final int RANGE = 16;
  static final int LOOKUP_PERCENT = 50;

  private static final ThreadLocal<long[]> PSYNCS = ThreadLocal.withInitial(() -> new long[1]);

  /** A new half-full set for each iteration. */
  @State(Scope.Benchmark)
  public static class Counted {
    /** A {@link Rotation} of {@link Algorithm}s. */
    @Param({"LOG_FREE", "LINK_FREE", "SOFT"})
    public String algorithm;

    @Param public Structure structure;

    private Rotation<Algorithm> algorithms;
    private SetStore store;

    @Setup
    public void parse() {
      algorithms = new Rotation<>(algorithm, Algorithm::valueOf);
    }

    @Setup(Level.Iteration)
    public void fill() {
      WriteBack real = new CacheLines();
      WriteBack counting =
          (memory, at, length) -> {
            PSYNCS.get()[0]++;
            real.psync(memory, at, length);
          };
      store = new SetStore(algorithms.next().create(structure, RANGE, counting));
      store.load(Keys.half(RANGE));
    }

    @TearDown(Level.Iteration)
    public void close() {
      store.close();
    }
  }

  /**
   * One thread's operations by kind, and their psyncs. A refusal is an update that returns false.
   */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counts {
    public long lookups;
    public long lookupPsyncs;
    public long inserts;
    public long insertPsyncs;
    public long removes;
    public long removePsyncs;
    public long refusals;
    public long refusalPsyncs;

    private SetWorkload workload;

    @Setup(Level.Iteration)
    public void connect(Counted set, ThreadParams thread) {
      workload = new SetWorkload(new Meter(set.store, this), RANGE, thread.getThreadIndex());
    }

    @TearDown(Level.Iteration)
    public void check() {
      workload.checkHitRates();
    }
  }

  /** Puts each of its thread's psyncs down to the operation that made it. */
  private static final class Meter implements LongStore.Client {
    private final SetStore set;
    private final Counts counts;
    private final long[] psyncs = PSYNCS.get();

    Meter(SetStore set, Counts counts) {
      this.set = set;
      this.counts = counts;
      takePsyncs(); // This thread may have filled the set.
    }

    private long takePsyncs() {
      long count = psyncs[0];
      psyncs[0] = 0;
      return count;
    }

    @Override
    public long get(long key) {
      long value = set.get(key);
      counts.lookups++;
      counts.lookupPsyncs += takePsyncs();
      return value;
    }

    @Override
    public boolean insert(long key, long value) {
      if (!set.insert(key, value)) {
        return refuse();
      }
      counts.inserts++;
      counts.insertPsyncs += takePsyncs();
      return true;
    }

    @Override
    public boolean remove(long key) {
      if (!set.remove(key)) {
        return refuse();
      }
      counts.removes++;
      counts.removePsyncs += takePsyncs();
      return true;
    }

    private boolean refuse() {
      counts.refusals++;
      counts.refusalPsyncs += takePsyncs();
      return false;
    }
  }

  @Benchmark
  public void count(Counts counts) {
    counts.workload.step(LOOKUP_PERCENT);
  }
}
