package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.exec.TableHandle;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.jspecify.annotations.Nullable;

/**
 * An operator that reads a table. It is no {@code TableScan}, because Calcite would then apply the
 * table's keys to whichever columns the operator happens to give.
 */
abstract class SoftRead extends AbstractRelNode implements EnumerableRel {
  final TableHandle handle;
  private final RelOptTable table;

  SoftRead(SoftTableScan scan, RelDataType rowType) {
    super(scan.getCluster(), scan.getCluster().traitSetOf(EnumerableConvention.INSTANCE));
    this.handle = scan.handle;
    this.table = scan.getTable();
    this.rowType = rowType;
  }

  /** Returns the type of a row that has these columns of the table. */
  static RelDataType typeOf(SoftTableScan scan, List<Integer> columns) {
    List<RelDataTypeField> fields = scan.getRowType().getFieldList();
    return scan.getCluster()
        .getTypeFactory()
        .builder()
        .addAll(columns.stream().map(fields::get).toList())
        .build();
  }

  /** Returns rows that are read afresh for each enumerator. */
  static Enumerable<@Nullable Object> rows(Supplier<Enumerator<@Nullable Object>> start) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return start.get();
      }
    };
  }

  @Override
  public RelOptTable getTable() {
    return table;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("table", table.getQualifiedName());
  }
}
