package io.softindex.calcite.internal.catalog;

import static io.softindex.calcite.internal.catalog.CatalogEntry.ROW_ID_BLOCK;
import static io.softindex.calcite.internal.catalog.CatalogEntry.TABLE;

import io.softindex.BytesIndex;
import io.softindex.SoftStore;
import io.softindex.StoreDamagedException;
import io.softindex.StoreReadOnlyException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a store. Thread-safe: lookups read a snapshot, and changes take turns.
 *
 * <p>A table is an entry in the catalog index and an index of rows, both under the table's number.
 * A change takes effect by one write to the catalog, which is flushed in either mode:
 *
 * <ul>
 *   <li>CREATE makes the index, fills and flushes it if there are rows, and inserts the entry.
 *   <li>TRUNCATE creates the table again under a higher number. Of two entries for a name, the
 *       higher wins; the lower and its index are then removed.
 *   <li>DROP removes the entry, and then the index.
 * </ul>
 *
 * <p>An entry is never replaced, since power loss in PROCESS mode may leave a replaced key absent.
 * What a crash leaves over, the next writable open removes. Indexes whose names do not start with
 * {@code io.softindex.sql/} are never touched.
 */
public final class Catalog {
  static final String CATALOG_INDEX = "io.softindex.sql/catalog";
  private static final String TABLE_INDEX = "io.softindex.sql/table/";
  private static final Pattern TABLE_INDEXES = Pattern.compile(Pattern.quote(TABLE_INDEX) + "\\d+");

  private final SoftStore store;
  private final boolean readOnly;
  private final RowIds rowIds = new RowIds(this::reserveRowIdBlock);
  private volatile Snapshot snapshot;
  private long lastTableId;
  private long lastRowIdBlock;

  /** The tables by name, in a map that is never changed. */
  private record Snapshot(long version, SortedMap<String, StoredTable> tables) {}

  /** Reads the catalog of a store, which gets one at its first CREATE. */
  public Catalog(SoftStore store, boolean readOnly) {
    this.store = store;
    this.readOnly = readOnly;
    List<CatalogEntry> superseded = new ArrayList<>();
    this.snapshot = new Snapshot(0, read(superseded));
    if (!readOnly) {
      removeLeftovers(superseded);
    }
  }

  /** Returns the store that holds the tables. */
  public SoftStore store() {
    return store;
  }

  /** Returns whether the store was opened read-only. */
  public boolean isReadOnly() {
    return readOnly;
  }

  /** Returns a number that rises with each CREATE, TRUNCATE and DROP. */
  public long version() {
    return snapshot.version();
  }

  /** Returns the tables in the order of their names. */
  public List<StoredTable> tables() {
    return List.copyOf(snapshot.tables().values());
  }

  /** Returns the table of this name in any case, or null. */
  public @Nullable StoredTable find(String name) {
    StoredTable table = snapshot.tables().get(name);
    if (table == null || table.isCurrent()) {
      return table;
    }
    synchronized (this) { // It is being swapped this instant.
      return snapshot.tables().get(name);
    }
  }

  /** Returns the table of this name in any case, or throws {@link UnknownNameException}. */
  public StoredTable table(String name) {
    StoredTable table = find(name);
    if (table == null) {
      throw new UnknownNameException("There is no table " + name);
    }
    return table;
  }

  /** Returns the name of the index that holds a table's rows. */
  public static String indexName(StoredTable table) {
    return TABLE_INDEX + table.id();
  }

  /** Creates an empty table, or returns false if the name is taken. */
  public synchronized boolean createIfAbsent(TableDefinition definition) {
    if (find(definition.name()) != null) {
      return false;
    }
    register(allocate(definition));
    return true;
  }

  /** Creates an empty table, whose name must be free. */
  public synchronized StoredTable create(TableDefinition definition) {
    if (!createIfAbsent(definition)) {
      throw alreadyExists(definition.name());
    }
    return table(definition.name());
  }

  /** Removes every row of a table. */
  public synchronized void truncate(String name) {
    StoredTable old = table(name);
    register(allocate(old.definition()));
    erase(new CatalogEntry(TABLE, old.id()));
    discard(old);
  }

  /** Removes a table, or returns false if there is none of this name. */
  public synchronized boolean drop(String name) {
    StoredTable table = find(name);
    if (table == null) {
      return false;
    }
    requireWritable();
    erase(new CatalogEntry(TABLE, table.id()));
    publish(name, null);
    discard(table);
    return true;
  }

  /** Starts adding rows to a table. */
  public BulkLoad load(StoredTable table, OnDuplicate onDuplicate) {
    requireWritable();
    return new BulkLoad(this, table, onDuplicate, false);
  }

  /** Starts filling a table that comes to exist, with all its rows, when the load commits. */
  public synchronized BulkLoad loadNew(TableDefinition definition, OnDuplicate onDuplicate) {
    if (find(definition.name()) != null) {
      throw alreadyExists(definition.name());
    }
    return new BulkLoad(this, allocate(definition), onDuplicate, true);
  }

  /** Makes a filled table exist, unless its name was taken meanwhile. */
  synchronized void adopt(StoredTable table) {
    if (find(table.name()) != null) {
      discard(table);
      throw alreadyExists(table.name());
    }
    store.sync();
    register(table);
  }

  /** Frees the rows of a table that no entry names. */
  void discard(StoredTable table) {
    store.dropIndex(indexName(table));
  }

  private StoredTable allocate(TableDefinition definition) {
    requireWritable();
    return open(++lastTableId, definition);
  }

  private StoredTable open(long id, TableDefinition definition) {
    return new StoredTable(id, definition, store.bytesIndex(TABLE_INDEX + id), rowIds);
  }

  private void register(StoredTable table) {
    write(new CatalogEntry(TABLE, table.id()), CatalogEntry.tableValue(table.definition()));
    publish(table.name(), table);
  }

  /** The old table retires first, so that no one writes to it after another has seen the new. */
  private void publish(String name, @Nullable StoredTable table) {
    Snapshot before = snapshot;
    SortedMap<String, StoredTable> tables = new TreeMap<>(before.tables());
    StoredTable old = table == null ? tables.remove(name) : tables.put(name, table);
    if (old != null) {
      old.retire();
    }
    snapshot = new Snapshot(before.version() + 1, tables);
  }

  private synchronized long reserveRowIdBlock() {
    requireWritable();
    write(new CatalogEntry(ROW_ID_BLOCK, lastRowIdBlock + 1), CatalogEntry.blockValue());
    entries().remove(new CatalogEntry(ROW_ID_BLOCK, lastRowIdBlock++).key());
    return lastRowIdBlock;
  }

  private void write(CatalogEntry entry, byte[] value) {
    entries().insert(entry.key(), value);
    store.sync();
  }

  private void erase(CatalogEntry entry) {
    entries().remove(entry.key());
    store.sync();
  }

  private BytesIndex entries() {
    return store.bytesIndex(CATALOG_INDEX);
  }

  /** Reads the entries in the order of their numbers, so that a later one supersedes. */
  private SortedMap<String, StoredTable> read(List<CatalogEntry> superseded) {
    Set<String> indexes = store.indexNames();
    SortedMap<Long, TableDefinition> definitions = new TreeMap<>();
    if (indexes.contains(CATALOG_INDEX)) {
      for (BytesIndex.Cursor cursor = entries().cursor(); cursor.next(); ) {
        CatalogEntry entry = CatalogEntry.of(cursor.key(), cursor.value());
        if (entry.tag() == TABLE) {
          definitions.put(entry.number(), CatalogEntry.readTable(cursor.value()));
          lastTableId = Math.max(lastTableId, entry.number());
        } else {
          if (lastRowIdBlock > 0) {
            superseded.add(
                new CatalogEntry(ROW_ID_BLOCK, Math.min(lastRowIdBlock, entry.number())));
          }
          lastRowIdBlock = Math.max(lastRowIdBlock, entry.number());
        }
      }
    }
    SortedMap<String, StoredTable> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    definitions.forEach(
        (id, definition) -> {
          if (!indexes.contains(TABLE_INDEX + id)) {
            throw missingRows(id, definition);
          }
          StoredTable older = tables.put(definition.name(), open(id, definition));
          if (older != null) {
            superseded.add(new CatalogEntry(TABLE, older.id()));
          }
        });
    return tables;
  }

  private void removeLeftovers(List<CatalogEntry> superseded) {
    superseded.forEach(this::erase);
    Set<String> unused = new HashSet<>(store.indexNames());
    unused.removeIf(TABLE_INDEXES.asMatchPredicate().negate());
    snapshot.tables().values().forEach(table -> unused.remove(indexName(table)));
    unused.forEach(store::dropIndex);
  }

  private void requireWritable() {
    if (readOnly) {
      throw new StoreReadOnlyException("The database was opened read-only; open it for writing");
    }
  }

  private static InvalidStatementException alreadyExists(String name) {
    return new InvalidStatementException(
        "Table " + name + " exists already; drop it, or write CREATE TABLE IF NOT EXISTS");
  }

  private static StoreDamagedException missingRows(long id, TableDefinition table) {
    return new StoreDamagedException(
        "The rows of table "
            + table.name()
            + " are gone with the index "
            + TABLE_INDEX
            + id
            + "; restore a backup, or create that index through the index API to go on without them");
  }
}
