package io.softindex.bench.index;

import io.softindex.Durability;
import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.harness.Rotation;
import io.softindex.bench.harness.Scratch;
import io.softindex.bench.store.LongStore;
import io.softindex.bench.store.RocksDbStore;
import io.softindex.bench.store.SoftLongStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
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

/** Inserts that survive power loss on an ordinary file, and the bare flushes that bound them. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class SyncBenchmark {
  /** What the inserts go to. */
  public enum Target {
    /** A new, empty store, which grows as it is timed. */
    SOFT_FRESH,
    /** A store recovered from disk, with room among its entries: inserts use recovered pages. */
    SOFT_COLD,
    /** RocksDB with as many entries, and a log that it has written before. */
    ROCKS_DB
  }

  /** Where the bare loop stores. Which is quicker depends on the disk. */
  public enum Pattern {
    SAME_LINE(0),
    NEXT_LINE(64),
    NEXT_PAGE(PageCache.PAGE_BYTES);

    private final int stride;

    Pattern(int stride) {
      this.stride = stride;
    }
  }

  /** A store that flushes every write. */
  @State(Scope.Benchmark)
  public static class Durable {
    @Param public Target target;

    @Param(Keys.DEFAULT_RANGE)
    public int range;

    private Scratch scratch;
    private LongStore store;

    @Setup
    public void open() throws IOException, InterruptedException {
      scratch = new Scratch();
      store =
          switch (target) {
            case SOFT_FRESH -> new SoftLongStore(scratch.file("fresh.db"), Durability.SYNC);
            case SOFT_COLD -> new SoftLongStore(coldFile(), Durability.SYNC);
            case ROCKS_DB -> loadedRocksDb();
          };
    }

    private Path coldFile() throws IOException, InterruptedException {
      Path warm = scratch.file("warm.db");
      Path cold = scratch.file("cold.db");
      try (LongStore loading = new SoftLongStore(warm, Durability.PROCESS)) {
        loading.load(Keys.shuffled(range));
        Arrays.stream(Keys.shuffled(range))
            .filter(key -> key % 2 == 0)
            .forEach(loading.client()::remove);
      }
      PageCache.copyCold(warm, cold);
      return cold;
    }

    private LongStore loadedRocksDb() {
      LongStore rocksDb = new RocksDbStore(scratch.directory(), Durability.SYNC);
      rocksDb.load(Keys.half(range));
      return rocksDb;
    }

    @TearDown
    public void delete() throws IOException {
      store.close();
      scratch.close();
    }
  }

  /** A writer of keys that nobody has written. */
  @State(Scope.Thread)
  public static class Writer {
    private final HitRate added = new HitRate("inserts of new keys", 1);
    private LongStore.Client client;
    private long next;

    @Setup
    public void connect(Durable durable, ThreadParams thread) {
      client = durable.store.client();
      next = (long) thread.getThreadIndex() << 40;
    }

    @TearDown(Level.Iteration)
    public void checkHitRate() {
      added.check();
    }
  }

  /** A mapped file at its best: allocated, and filled a page at a time so that it is cached so. */
  @State(Scope.Thread)
  public static class MappedFile {
    private static final int BYTES = 4 << 20;

    /** A {@link Rotation} of {@link Pattern}s. */
    @Param({"SAME_LINE", "NEXT_LINE", "NEXT_PAGE"})
    public String pattern;

    private Scratch scratch;
    private MappedByteBuffer mapping;
    private Rotation<Pattern> patterns;
    private int stride;
    private int offset;
    private long stores;

    @Setup
    public void create() throws IOException {
      patterns = new Rotation<>(pattern, Pattern::valueOf);
      scratch = new Scratch();
      try (FileChannel channel =
          FileChannel.open(
              scratch.file("bare"),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE)) {
        while (channel.size() < BYTES) {
          channel.write(ByteBuffer.allocate(PageCache.PAGE_BYTES));
        }
        channel.force(true);
        mapping = channel.map(FileChannel.MapMode.READ_WRITE, 0, BYTES);
      }
    }

    @Setup(Level.Iteration)
    public void nextPattern() {
      stride = patterns.next().stride;
    }

    @TearDown
    public void delete() throws IOException {
      scratch.close();
    }
  }

  @Benchmark
  public void insert(Writer writer) {
    long key = Keys.scattered(writer.next++);
    writer.added.record(writer.client.insert(key, Keys.valueOf(key)));
  }

  @Benchmark
  public void storeAndMsync(MappedFile file) {
    file.offset = (file.offset + file.stride) % MappedFile.BYTES;
    file.mapping.putLong(file.offset, ++file.stores);
    file.mapping.force(file.offset, Long.BYTES);
  }
}
