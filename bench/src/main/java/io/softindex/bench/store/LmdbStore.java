package io.softindex.bench.store;

import io.softindex.bench.harness.Keys;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/**
 * LMDB with a writable map, no flushes and integer keys. A write is a transaction; a reader renews
 * one that it keeps.
 */
final class LmdbStore implements LongStore {
  private static final long MAP_BYTES = 4L << 30;

  private final Env<ByteBuffer> env;
  private final Dbi<ByteBuffer> table;
  private final List<Txn<ByteBuffer>> readers = new CopyOnWriteArrayList<>();

  LmdbStore(Path directory) {
    env =
        Env.create()
            .setMapSize(MAP_BYTES)
            .open(
                directory.toFile(),
                EnvFlags.MDB_WRITEMAP,
                EnvFlags.MDB_NOSYNC,
                EnvFlags.MDB_NOMETASYNC,
                EnvFlags.MDB_NOTLS);
    table = env.openDbi("longs", DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY);
  }

  @Override
  public Client client() {
    return new LmdbClient();
  }

  @Override
  public void load(long[] keys) {
    ByteBuffer key = buffer();
    ByteBuffer value = buffer();
    try (Txn<ByteBuffer> write = env.txnWrite()) {
      for (long next : Arrays.stream(keys).sorted().toArray()) {
        table.put(write, key.putLong(0, next), value.putLong(0, Keys.valueOf(next)));
      }
      write.commit();
    }
  }

  @Override
  public void close() {
    readers.forEach(Txn::close);
    env.close();
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocateDirect(Long.BYTES).order(ByteOrder.nativeOrder());
  }

  private final class LmdbClient implements Client {
    private final ByteBuffer keyBuffer = buffer();
    private final ByteBuffer valueBuffer = buffer();
    private final Txn<ByteBuffer> read = env.txnRead();

    LmdbClient() {
      read.reset();
      readers.add(read);
    }

    @Override
    public long get(long key) {
      read.renew();
      ByteBuffer found = table.get(read, keyBuffer.putLong(0, key));
      long value = found == null ? ABSENT : found.order(ByteOrder.nativeOrder()).getLong(0);
      read.reset();
      return value;
    }

    @Override
    public boolean insert(long key, long value) {
      keyBuffer.putLong(0, key);
      valueBuffer.putLong(0, value);
      try (Txn<ByteBuffer> write = env.txnWrite()) {
        boolean added = table.put(write, keyBuffer, valueBuffer, PutFlags.MDB_NOOVERWRITE);
        write.commit();
        return added;
      }
    }

    @Override
    public boolean remove(long key) {
      try (Txn<ByteBuffer> write = env.txnWrite()) {
        boolean removed = table.delete(write, keyBuffer.putLong(0, key));
        write.commit();
        return removed;
      }
    }
  }
}
