package io.softindex.calcite.internal.exec;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.IndexDroppedException;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Access through a batch, for one thread. Writes stay unseen until the commit, and each key that is
 * looked up becomes a condition of it.
 */
public final class Staging extends Access implements AutoCloseable {
  private final WriteGate gate;
  private final boolean validatesEveryScan;
  private final Batch batch;
  private @Nullable StoredTable validatedTable;
  private boolean written;
  private boolean torn;

  Staging(Catalog catalog, WriteGate gate, boolean validatesEveryScan) {
    super(catalog);
    this.gate = gate;
    this.validatesEveryScan = validatesEveryScan;
    this.batch = catalog.store().batch();
  }

  /** Returns the error for meeting the index of a table that is gone. */
  public static ConflictException tableGone() {
    return new ConflictException("A table was dropped or truncated while in use; try again");
  }

  /** Makes the rows that are scanned in this table conditions too. */
  public void validateScansOf(StoredTable table) {
    validatedTable = table;
  }

  private boolean validatesScans(StoredTable table) {
    return validatesEveryScan || table == validatedTable;
  }

  @Override
  public byte @Nullable [] get(StoredTable table, byte[] key) {
    return batch.get(table.rows(), key);
  }

  @Override
  public byte[] @Nullable [] getAll(StoredTable table, byte[][] keys) {
    byte[] @Nullable [] values = new byte[keys.length][];
    for (int i = 0; i < keys.length; i++) {
      values[i] = get(table, keys[i]);
    }
    return values;
  }

  @Override
  public BytesIndex.Cursor cursor(StoredTable table) {
    BytesIndex.Cursor cursor = written ? batch.cursor(table.rows()) : table.rows().cursor();
    return validatesScans(table) ? new ValidatingCursor(table.rows(), cursor) : cursor;
  }

  @Override
  public long count(StoredTable table) {
    if (!written && !validatesScans(table)) {
      return table.rows().size();
    }
    long count = 0;
    for (BytesIndex.Cursor cursor = cursor(table); cursor.next(); ) {
      count++;
    }
    return count;
  }

  @Override
  public boolean insert(StoredTable table, byte[] key, byte[] value) {
    if (get(table, key) != null) {
      return false;
    }
    put(table, key, value);
    return true;
  }

  @Override
  public void put(StoredTable table, byte[] key, byte[] value) {
    batch.put(table.rows(), key, value);
    written = true;
  }

  @Override
  public boolean replace(StoredTable table, byte[] key, byte[] old, byte[] value) {
    put(table, key, value); // Reading the old value made it a condition.
    return true;
  }

  @Override
  public boolean remove(StoredTable table, byte[] key) {
    if (get(table, key) == null) {
      return false;
    }
    batch.remove(table.rows(), key);
    written = true;
    return true;
  }

  @Override
  public long atomically(ToLongFunction<Staging> work) {
    return work.applyAsLong(this);
  }

  /** Runs the writes of one statement. A batch cannot undo, so it is torn if they fail midway. */
  void stage(Runnable writes) {
    torn = true;
    writes.run();
    torn = false;
  }

  /** Returns whether the batch holds part of a statement, and so must not commit. */
  public boolean isTorn() {
    return torn;
  }

  /** Applies the writes, or throws {@link ConflictException}. */
  public void commit() {
    commitAfter(staging -> 0);
  }

  long commitAfter(ToLongFunction<Staging> work) {
    try {
      long result = work.applyAsLong(this);
      if (written) {
        gate.pass();
      }
      if (!batch.commit()) {
        throw new ConflictException(
            "Another writer changed a row that this transaction had read; nothing was committed."
                + " Run it again, as SoftDatabase.inTransaction does");
      }
      return result;
    } catch (IndexDroppedException e) {
      throw tableGone();
    }
  }

  /** Discards the writes unless they were committed. */
  @Override
  public void close() {
    batch.close();
  }

  /** Makes each entry that a scan meets a condition of the commit. */
  private final class ValidatingCursor implements BytesIndex.Cursor {
    private final BytesIndex index;
    private final BytesIndex.Cursor entries;

    ValidatingCursor(BytesIndex index, BytesIndex.Cursor entries) {
      this.index = index;
      this.entries = entries;
    }

    @Override
    public boolean next() {
      if (!entries.next()) {
        return false;
      }
      batch.check(index, entries.key(), entries.value());
      return true;
    }

    @Override
    public byte[] key() {
      return entries.key();
    }

    @Override
    public byte[] value() {
      return entries.value();
    }
  }
}
