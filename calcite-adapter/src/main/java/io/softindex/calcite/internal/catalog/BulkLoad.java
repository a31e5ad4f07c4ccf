package io.softindex.calcite.internal.catalog;

import io.softindex.Batch;
import io.softindex.calcite.ConflictException;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows into one batch: all of them appear at {@link #commit}, or none ever does. Rows go to
 * the file as they come, so the heap holds only what the batch keeps for each key. For one thread.
 */
public final class BulkLoad implements AutoCloseable {
  /** What becomes of a row whose key the table, or an earlier row, has already. */
  public enum OnDuplicate {
    FAIL,
    SKIP,
    REPLACE
  }

  private final Catalog catalog;
  private final StoredTable table;
  private final OnDuplicate onDuplicate;
  private final Batch batch;

  /** Whether the table is not in the catalog, and so is this load's to discard. */
  private boolean ownsTable;

  BulkLoad(Catalog catalog, StoredTable table, OnDuplicate onDuplicate, boolean newTable) {
    this.catalog = catalog;
    this.table = table;
    this.onDuplicate = onDuplicate;
    this.ownsTable = newTable;
    this.batch = catalog.store().batch();
  }

  /**
   * Adds a row that has a natural value, its text, or null for each column.
   *
   * @return false if its key was a duplicate, so that it was skipped or replaced a row
   */
  public boolean add(@Nullable Object[] row) {
    return write(table.fromJava(row));
  }

  /** Makes every row visible at once. */
  public void commit() {
    if (!table.isCurrent() || !batch.commit()) {
      throw new ConflictException(
          "Another writer changed " + table.name() + " during the load; nothing was loaded");
    }
    if (ownsTable) {
      ownsTable = false;
      catalog.adopt(table);
    }
  }

  /** Discards the rows unless they were committed. */
  @Override
  public void close() {
    batch.close();
    if (ownsTable) {
      ownsTable = false;
      catalog.discard(table);
    }
  }

  private boolean write(@Nullable Object[] row) {
    byte[] key = table.newKey(row);
    boolean fresh = !table.definition().hasKey() || batch.get(table.rows(), key) == null;
    if (fresh || onDuplicate == OnDuplicate.REPLACE) {
      batch.put(table.rows(), key, table.encode(row));
    } else if (onDuplicate == OnDuplicate.FAIL) {
      throw table.duplicateKey(key);
    }
    return fresh;
  }
}
