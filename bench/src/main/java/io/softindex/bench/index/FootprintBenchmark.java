package io.softindex.bench.index;

import io.softindex.BytesIndex;
import io.softindex.SoftStore;
import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Heap and file per entry, as secondary results of loading an empty store. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class FootprintBenchmark {
  /** A new store, weighed after each iteration. Read each one: JMH's summary adds counters up. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Footprint {
    public double heapBytesPerEntry;
    public double fileBytesPerEntry;

    private int entries;
    private long heapBefore;
    private Scratch scratch;
    private Path file;
    SoftStore store;

    @Setup
    public void create(Size size) throws IOException {
      entries = size.entries;
      scratch = new Scratch();
      file = scratch.file("soft.db");
      heapBefore = Heap.liveBytes();
      store = Scattered.open(file);
    }

    @TearDown(Level.Iteration)
    public void weigh() throws IOException {
      heapBytesPerEntry = (double) (Heap.liveBytes() - heapBefore) / entries;
      fileBytesPerEntry = (double) Files.size(file) / entries;
    }

    @TearDown
    public void delete() throws IOException {
      store.close();
      scratch.close();
    }
  }

  /** How many entries are loaded. */
  @State(Scope.Benchmark)
  public static class Size {
    @Param("1000000")
    public int entries;
  }

  /** How long the values of a {@link BytesIndex} are. */
  @State(Scope.Benchmark)
  public static class Values {
    @Param({"100", "1024"})
    public int valueBytes;
  }

  @Benchmark
  public void longIndex(Footprint footprint) {
    Scattered scattered = new Scattered(footprint.entries);
    scattered.load(Scattered.index(footprint.store));
    scattered.check(Scattered.index(footprint.store));
  }

  @Benchmark
  public void bytesIndex(Footprint footprint, Values values) {
    BytesIndex index = footprint.store.bytesIndex("bytes");
    Records records = new Records(values.valueBytes);
    HitRate added = new HitRate("inserts of new keys", 1);
    for (int n = 0; n < footprint.entries; n++) {
      added.record(index.insert(records.key(n), records.value(n)));
    }
    added.check();
  }
}
