package io.softindex.bench.store;

import io.softindex.Durability;
import io.softindex.bench.harness.Keys;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.rocksdb.CompressionType;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.PlainTableConfig;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/**
 * RocksDB set up for point lookups of data that fits in memory: mapped plain tables with a hash
 * index, Bloom filters, and no compression. Its log is recycled, so that a synchronous write does
 * not also extend a file.
 *
 * <p>An insert or a remove reads and then writes, without the transaction that would make the pair
 * atomic. That is in its favour.
 */
public final class RocksDbStore implements LongStore {
  static {
    RocksDB.loadLibrary();
  }

  private final Options options = new Options();
  private final WriteOptions writes = new WriteOptions();
  private final RocksDB db;

  /** Creates the database in the directory. */
  public RocksDbStore(Path directory, Durability durability) {
    options
        .setCreateIfMissing(true)
        .setCompressionType(CompressionType.NO_COMPRESSION)
        .setAllowMmapReads(true)
        .useFixedLengthPrefixExtractor(Long.BYTES)
        .setTableFormatConfig(new PlainTableConfig().setKeySize(Long.BYTES))
        .setMemtablePrefixBloomSizeRatio(0.02)
        .setRecycleLogFileNum(2);
    writes.setSync(durability == Durability.SYNC);
    try {
      db = RocksDB.open(options, directory.toString());
    } catch (RocksDBException e) {
      throw failed(e);
    }
  }

  @Override
  public Client client() {
    return new RocksClient();
  }

  /** Loads in two halves with a flush after each, which leaves a used log to be written next. */
  @Override
  public void load(long[] keys) {
    long[] sorted = Arrays.stream(keys).sorted().toArray();
    loadAndFlush(Arrays.copyOfRange(sorted, 0, sorted.length / 2));
    loadAndFlush(Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length));
    settle();
  }

  private void loadAndFlush(long[] keys) {
    ByteBuffer key = ByteBuffer.allocate(Long.BYTES);
    ByteBuffer value = ByteBuffer.allocate(Long.BYTES);
    try (WriteBatch batch = new WriteBatch();
        FlushOptions flush = new FlushOptions().setWaitForFlush(true)) {
      for (long next : keys) {
        batch.put(key.putLong(0, next).array(), value.putLong(0, Keys.valueOf(next)).array());
      }
      db.write(writes, batch);
      db.flush(flush);
    } catch (RocksDBException e) {
      throw failed(e);
    }
  }

  @Override
  public void settle() {
    try {
      db.compactRange();
    } catch (RocksDBException e) {
      throw failed(e);
    }
  }

  @Override
  public void close() {
    db.close();
    writes.close();
    options.close();
  }

  private static IllegalStateException failed(RocksDBException cause) {
    return new IllegalStateException("RocksDB failed: " + cause.getMessage(), cause);
  }

  private final class RocksClient implements Client {
    private final ByteBuffer keyBytes = ByteBuffer.allocate(Long.BYTES);
    private final ByteBuffer valueBytes = ByteBuffer.allocate(Long.BYTES);

    @Override
    public long get(long key) {
      try {
        int length = db.get(keyBytes.putLong(0, key).array(), valueBytes.array());
        return length == RocksDB.NOT_FOUND ? ABSENT : valueBytes.getLong(0);
      } catch (RocksDBException e) {
        throw failed(e);
      }
    }

    @Override
    public boolean insert(long key, long value) {
      if (get(key) != ABSENT) {
        return false;
      }
      try {
        db.put(writes, keyBytes.array(), valueBytes.putLong(0, value).array());
        return true;
      } catch (RocksDBException e) {
        throw failed(e);
      }
    }

    @Override
    public boolean remove(long key) {
      if (get(key) == ABSENT) {
        return false;
      }
      try {
        db.delete(writes, keyBytes.array());
        return true;
      } catch (RocksDBException e) {
        throw failed(e);
      }
    }
  }
}
