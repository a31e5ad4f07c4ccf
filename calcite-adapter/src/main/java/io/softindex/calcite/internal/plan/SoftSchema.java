package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/** The tables that a catalog has at the moment of asking. */
public final class SoftSchema extends AbstractSchema {
  private final Catalog catalog;
  private final boolean readOnly;

  /** Shows a catalog; {@code readOnly} refuses writes even if the catalog would take them. */
  public SoftSchema(Catalog catalog, boolean readOnly) {
    this.catalog = catalog;
    this.readOnly = readOnly;
  }

  /** Returns the catalog that holds the tables. */
  public Catalog catalog() {
    return catalog;
  }

  /** Returns whether writes through this schema are refused. */
  public boolean isReadOnly() {
    return readOnly;
  }

  @Override
  protected Map<String, Table> getTableMap() {
    Map<String, Table> tables = new LinkedHashMap<>();
    for (StoredTable table : catalog.tables()) {
      tables.put(table.name(), new SoftTable(catalog, table, readOnly));
    }
    return tables;
  }
}
