package io.softindex.bench.index;

import io.softindex.LongIndex;
import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.index.FootprintBenchmark.Footprint;
import io.softindex.bench.index.FootprintBenchmark.Size;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time of a lookup that hits, among many entries with random keys, and their footprint. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
public class ScaleBenchmark {

  private final SplittableRandom random = new SplittableRandom(1);
  private final HitRate found = new HitRate("lookups", 1);
  private int entries;
  private LongIndex index;

  @Setup
  public void load(Size size, Footprint footprint) {
    entries = size.entries;
    index = Scattered.index(footprint.store);
    new Scattered(entries).load(index);
    footprint.store.sync(); // Or the kernel would write the file back during the measurement.
  }

  @Benchmark
  public void lookup() {
    long key = Keys.scattered(random.nextInt(entries));
    found.record(index.getOrDefault(key, -1) == Keys.valueOf(key));
  }

  @TearDown(Level.Iteration)
  public void checkHitRate() {
    found.check();
  }
}
