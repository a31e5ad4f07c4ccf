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
  private final boolean embedded;

  /** Shows a catalog; {@code readOnly} refuses writes even if the catalog would take them. */
  public SoftSchema(Catalog catalog, boolean readOnly) {
    this(catalog, readOnly, false);
    StockStatements.install();
  }

  private SoftSchema(Catalog catalog, boolean readOnly, boolean embedded) {
    this.catalog = catalog;
    this.readOnly = readOnly;
    this.embedded = embedded;
  }

  /** Returns the schema for our own planner, which only reads through it and cuts no string. */
  public static SoftSchema embedded(Catalog catalog) {
    return new SoftSchema(catalog, true, true);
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
      tables.put(table.name(), new SoftTable(catalog, table, readOnly, embedded));
    }
    return tables;
  }
}
