package io.softindex.bench.index;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.harness.Scratch;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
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

/**
 * Keys looked up in one {@code getAll} call, and in a loop of single lookups. Scores are per key.
 */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(ManyKeysBenchmark.KEYS_PER_CALL)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
public class ManyKeysBenchmark {
  /** How many keys are looked up together. */
  public static final int KEYS_PER_CALL = 256;

  private static final int VALUE_BYTES = 100;
  private static final long ABSENT = -1;

  /** The two ways to look up many keys. */
  public enum Call {
    GET_ALL,
    LOOP
  }

  @Param(Keys.DEFAULT_RANGE)
  public int range;

  /** A {@link Rotation} of {@link Call}s. */
  @Param({"GET_ALL", "LOOP"})
  public String call;

  private final SplittableRandom random = new SplittableRandom(1);
  private final HitRate found = new HitRate("lookups", 0.5);
  private final Records records = new Records(VALUE_BYTES);
  private final long[] keys = new long[KEYS_PER_CALL];
  private final byte[][] byteKeys = new byte[KEYS_PER_CALL][Records.KEY_BYTES];
  private Scratch scratch;
  private SoftStore store;
  private LongIndex longs;
  private BytesIndex bytes;
  private Rotation<Call> calls;
  private boolean together;

  @Setup
  public void load() throws IOException {
    calls = new Rotation<>(call, Call::valueOf);
    scratch = new Scratch();
    store = SoftStore.open(scratch.file("soft.db"), Durability.PROCESS);
    longs = store.longIndex("longs");
    bytes = store.bytesIndex("bytes");
    long[] present = Keys.half(range);
    Arrays.stream(present).forEach(key -> longs.insert(key, Keys.valueOf(key)));
    Arrays.stream(present).forEach(key -> bytes.insert(records.key(key), records.value(key)));
  }

  @Setup(Level.Iteration)
  public void nextCall() {
    together = calls.next() == Call.GET_ALL;
  }

  @Benchmark
  public long[] longIndex() {
    Arrays.setAll(keys, i -> random.nextInt(range));
    long[] values = together ? longs.getAll(keys, ABSENT) : longsOneByOne();
    for (int i = 0; i < keys.length; i++) {
      found.record(values[i] == Keys.valueOf(keys[i]));
    }
    return values;
  }

  @Benchmark
  public byte[][] bytesIndex() {
    for (int i = 0; i < keys.length; i++) {
      keys[i] = random.nextInt(range);
      System.arraycopy(records.key(keys[i]), 0, byteKeys[i], 0, Records.KEY_BYTES);
    }
    byte[][] values = together ? bytes.getAll(byteKeys) : bytesOneByOne();
    for (int i = 0; i < keys.length; i++) {
      found.record(Records.belongsTo(keys[i], values[i]));
    }
    return values;
  }

  private long[] longsOneByOne() {
    long[] values = new long[keys.length];
    for (int i = 0; i < keys.length; i++) {
      values[i] = longs.getOrDefault(keys[i], ABSENT);
    }
    return values;
  }

  private byte[][] bytesOneByOne() {
    byte[][] values = new byte[keys.length][];
    for (int i = 0; i < keys.length; i++) {
      values[i] = bytes.get(byteKeys[i]);
    }
    return values;
  }

  @TearDown(Level.Iteration)
  public void checkHitRate() {
    found.check();
  }

  @TearDown
  public void delete() throws IOException {
    store.close();
    scratch.close();
  }
}
