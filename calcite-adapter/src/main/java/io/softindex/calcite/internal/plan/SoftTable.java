package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AbstractTable;

/** A stored table as Calcite sees it. */
public final class SoftTable extends AbstractTable {
  private final StoredTable table;

  /** Shows a table of a catalog. */
  public SoftTable(Catalog catalog, StoredTable table, boolean readOnly) {
    this.table = table;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    table
        .definition()
        .columns()
        .forEach(c -> row.add(c.name(), c.type().toRel(types)).nullable(c.nullable()));
    return row.build();
  }
}
