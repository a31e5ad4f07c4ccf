package io.softindex.bench.index;

import io.softindex.SoftStore;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
 * Opening a store whose file is in the page cache, against filling a {@link ConcurrentHashMap} of
 * the right size with the same entries. Both use every core, and start from a collected heap, as a
 * new process would.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class RecoveryBenchmark {
  /** A closed store. */
  @State(Scope.Benchmark)
  public static class ClosedStore {
    @Param("10000000")
    public int entries;

    private Scratch scratch;
    private Path file;
    private @Nullable SoftStore store;

    @Setup
    public void load() throws IOException {
      scratch = new Scratch();
      file = scratch.file("soft.db");
      try (SoftStore loading = Scattered.open(file)) {
        new Scattered(entries).load(Scattered.index(loading));
      }
    }

    @Setup(Level.Iteration)
    public void forget() {
      store = null;
      Heap.collect();
    }

    @TearDown(Level.Iteration)
    public void checkAndClose() {
      try (SoftStore recovered = Objects.requireNonNull(store)) {
        new Scattered(entries).check(Scattered.index(recovered));
      }
    }

    @TearDown
    public void delete() throws IOException {
      scratch.close();
    }
  }

  /** The map of the latest shot. */
  @State(Scope.Benchmark)
  public static class FilledMap {
    @Param("10000000")
    public int entries;

    private ConcurrentHashMap<Long, Long> map;

    @Setup(Level.Iteration)
    public void forget() {
      map = new ConcurrentHashMap<>(entries); // Its table is not allocated until the first put.
      Heap.collect();
    }

    @TearDown(Level.Iteration)
    public void check() {
      new Scattered(entries).check(map.size(), key -> map.getOrDefault(key, -1L));
    }
  }

  @Benchmark
  public long soft(ClosedStore closed) {
    closed.store = Scattered.open(closed.file);
    return Scattered.index(closed.store).size();
  }

  @Benchmark
  public long hashMap(FilledMap filled) {
    ConcurrentHashMap<Long, Long> map = filled.map;
    IntStream.range(0, filled.entries)
        .parallel()
        .mapToLong(Keys::scattered)
        .forEach(key -> map.put(key, Keys.valueOf(key)));
    return map.size();
  }
}
