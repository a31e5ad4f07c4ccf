package io.softindex.calcite.internal.exec;

import io.softindex.BytesIndex;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Access outside a transaction: each call is one operation of the index. Thread-safe. */
public final class Committed extends Access {
  private static final int PEEK_BYTES = 1 << 10;
  private static final ThreadLocal<byte[]> PEEKED =
      ThreadLocal.withInitial(() -> new byte[PEEK_BYTES]);

  private final WriteGate gate;

  /** Opens a way to the tables of a catalog. */
  public Committed(Catalog catalog) {
    super(catalog);
    this.gate = WriteGate.of(catalog);
  }

  @Override
  public byte @Nullable [] get(StoredTable table, byte[] key) {
    return table.rows().get(key);
  }

  @Override
  public byte @Nullable [] peek(StoredTable table, byte[] key) {
    byte[] buffer = PEEKED.get();
    int length = table.rows().get(key, buffer);
    return length < 0 ? null : length <= buffer.length ? buffer : get(table, key);
  }

  @Override
  public byte[] @Nullable [] getAll(StoredTable table, byte[][] keys) {
    return table.rows().getAll(keys);
  }

  @Override
  public BytesIndex.Cursor cursor(StoredTable table) {
    return table.rows().cursor();
  }

  @Override
  public long count(StoredTable table) {
    return table.rows().size();
  }

  @Override
  public boolean insert(StoredTable table, byte[] key, byte[] value) {
    gate.pass();
    return table.rows().insert(key, value);
  }

  @Override
  public void put(StoredTable table, byte[] key, byte[] value) {
    gate.pass();
    table.rows().put(key, value);
  }

  @Override
  public boolean replace(StoredTable table, byte[] key, byte[] old, byte[] value) {
    gate.pass();
    return table.rows().replace(key, old, value);
  }

  @Override
  public boolean remove(StoredTable table, byte[] key) {
    gate.pass();
    return table.rows().remove(key);
  }

  @Override
  public long atomically(ToLongFunction<Staging> work) {
    return retrying(
        () -> {
          try (Staging staging = new Staging(catalog, gate, false)) {
            return staging.commitAfter(work);
          }
        });
  }

  /** Starts a transaction, which unlike a statement also validates the rows that it scans. */
  public Staging begin() {
    return new Staging(catalog, gate, true);
  }

  /** Repeats an attempt while it throws {@link ConflictException}, and keeps it from starving. */
  public <T extends @Nullable Object> T retrying(Supplier<T> attempt) {
    return gate.retrying(attempt);
  }
}
