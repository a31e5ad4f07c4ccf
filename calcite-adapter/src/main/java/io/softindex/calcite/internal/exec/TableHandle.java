package io.softindex.calcite.internal.exec;

import io.softindex.StoreReadOnlyException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.RowDecoder;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.catalog.TableDefinition;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.jspecify.annotations.Nullable;

/**
 * A plan's hold on a table. It follows the table's name through TRUNCATE, and through DROP and
 * CREATE while the definition that was planned for stays the same. Thread-safe.
 */
public final class TableHandle {
  private final Committed committed;
  private final TableDefinition definition;
  private final boolean readOnly;
  private volatile StoredTable table;

  /** Made on demand; a race only makes it twice. */
  private @Nullable RowDecoder wholeRow;

  /** Takes hold of a table of the catalog. */
  public TableHandle(Catalog catalog, StoredTable table, boolean readOnly) {
    this.committed = new Committed(catalog);
    this.definition = table.definition();
    this.readOnly = readOnly;
    this.table = table;
  }

  /** Returns the error for a write through a read-only database or schema. */
  public static StoreReadOnlyException readOnly() {
    return new StoreReadOnlyException("The database was opened read-only; open it for writing");
  }

  /** Returns the columns and the key. */
  public TableDefinition definition() {
    return definition;
  }

  /** Returns the table that has the name now. */
  public StoredTable current() {
    StoredTable known = table;
    if (known.isCurrent()) {
      return known;
    }
    StoredTable successor = committed.catalog.table(definition.name());
    if (!successor.definition().columns().equals(definition.columns())
        || !successor.definition().key().equals(definition.key())) {
      throw new InvalidStatementException(
          "Table "
              + definition.name()
              + " was created again with other columns; prepare the statement again");
    }
    table = successor;
    return successor;
  }

  /** Does as {@link #current} for a writer. */
  public StoredTable writable() {
    if (readOnly) {
      throw readOnly();
    }
    return current();
  }

  /** Returns the context's access if that is to this table's file, or else committed access. */
  public Access access(DataContext context) {
    return context.get(Access.VARIABLE) instanceof Access access
            && access.catalog == committed.catalog
        ? access
        : committed;
  }

  /** Returns every column of an entry, in natural form. */
  public @Nullable Object[] naturalRow(byte[] key, byte[] value) {
    List<Column> columns = definition.columns();
    RowDecoder decoder = wholeRow;
    if (decoder == null) {
      decoder = table.decoder(IntStream.range(0, columns.size()).toArray());
      wholeRow = decoder;
    }
    @Nullable Object[] row = decoder.decode(key, value);
    for (int i = 0; i < row.length; i++) {
      Object field = row[i];
      if (field != null) {
        row[i] = columns.get(i).type().toJava(field);
      }
    }
    return row;
  }
}
