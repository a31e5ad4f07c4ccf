package io.softindex.bench.index;

import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.harness.Scratch;
import io.softindex.bench.store.BytesStore;
import io.softindex.bench.store.PeerFlags;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well512a;
import org.jspecify.annotations.Nullable;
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

/** YCSB's reads and updates, with zipfian keys, on a {@code BytesIndex} and on Chronicle Map. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class BytesIndexBenchmark {
  private static final double YCSB_SKEW = 0.99;

  /** The core workloads of YCSB that need no scan. */
  public enum Ycsb {
    A(50),
    B(95),
    C(100);

    private final int readPercent;

    Ycsb(int readPercent) {
      this.readPercent = readPercent;
    }
  }

  /** A store of {@code range / 2} records, loaded in an order unrelated to their popularity. */
  @State(Scope.Benchmark)
  public static class Loaded {
    @Param(Keys.DEFAULT_RANGE)
    public int range;

    @Param({"100", "1024"})
    public int valueBytes;

    /** A {@link Rotation} of {@link Ycsb} workloads. */
    @Param("B")
    public String workload;

    private Scratch scratch;
    private BytesStore store;

    @Setup
    public void load(BenchmarkParams run) throws IOException {
      scratch = new Scratch();
      store =
          BytesStore.create(
              StoreName.of(run), scratch.directory(), range / 2, Records.KEY_BYTES, valueBytes);
      new Records(valueBytes).load(store, Keys.shuffled(range / 2));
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
    private BytesStore store;
    private Records records;
    private byte[] spare;
    private SplittableRandom random;
    private Rotation<Ycsb> workloads;
    private HitRate found;
    private int readPercent;

    /** Drawn beforehand, since a zipfian draw costs as much as a lookup. */
    private int[] requests;

    private int next;

    @Setup
    public void connect(Loaded loaded, ThreadParams thread) {
      store = loaded.store;
      records = new Records(loaded.valueBytes);
      spare = new byte[loaded.valueBytes];
      random = new SplittableRandom(thread.getThreadIndex());
      workloads = new Rotation<>(loaded.workload, Ycsb::valueOf);
      found = new HitRate("reads and updates", 1);
      requests =
          new ZipfDistribution(new Well512a(random.nextLong()), loaded.range / 2, YCSB_SKEW)
              .sample(2 * loaded.range);
    }

    @Setup(Level.Iteration)
    public void nextWorkload() {
      readPercent = workloads.next().readPercent;
    }

    @TearDown(Level.Iteration)
    public void checkHitRate() {
      found.check();
    }

    byte @Nullable [] step() {
      next = next + 1 == requests.length ? 0 : next + 1;
      long record = requests[next] - 1L; // Ranks start at 1.
      if (random.nextInt(100) < readPercent) {
        byte[] value = store.get(records.key(record), spare);
        found.record(Records.belongsTo(record, value));
        return value;
      }
      found.record(!store.put(records.key(record), records.value(record)));
      return null;
    }
  }

  @Benchmark
  public byte @Nullable [] soft(Worker worker) {
    return worker.step();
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
  public byte @Nullable [] chronicle(Worker worker) {
    return worker.step();
  }
}
