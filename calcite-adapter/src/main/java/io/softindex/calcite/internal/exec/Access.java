package io.softindex.calcite.internal.exec;

import io.softindex.BytesIndex;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The entries of a catalog's tables as a statement sees them: committed, or within a batch. */
public abstract sealed class Access permits Committed, Staging {
  /** The name under which a {@code DataContext} may hold the access that its operators use. */
  public static final String VARIABLE = "io.softindex.access";

  final Catalog catalog;

  Access(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns the key's value, or null. */
  public abstract byte @Nullable [] get(StoredTable table, byte[] key);

  /** Returns an array that starts with the key's value until this thread peeks again, or null. */
  public byte @Nullable [] peek(StoredTable table, byte[] key) {
    return get(table, key);
  }

  /** Returns what {@link #get} gives for each key. */
  public abstract byte[] @Nullable [] getAll(StoredTable table, byte[][] keys);

  /** Starts a scan. */
  public abstract BytesIndex.Cursor cursor(StoredTable table);

  /** Returns the number of rows. */
  public abstract long count(StoredTable table);

  /** Adds an entry, or returns false if the key is present. */
  public abstract boolean insert(StoredTable table, byte[] key, byte[] value);

  /** Sets a key's value, whatever it holds. */
  public abstract void put(StoredTable table, byte[] key, byte[] value);

  /** Sets a key's value, or returns false if it has changed since {@link #get} gave {@code old}. */
  public abstract boolean replace(StoredTable table, byte[] key, byte[] old, byte[] value);

  /** Removes a key, or returns false if it is absent. */
  public abstract boolean remove(StoredTable table, byte[] key);

  /** Runs work that reads and writes several keys as one step. It may run more than once. */
  public abstract long atomically(ToLongFunction<Staging> work);
}
