package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.exec.Reads;
import io.softindex.calcite.internal.exec.TableHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.util.ImmutableIntList;
import org.jspecify.annotations.Nullable;

/** Streams every row of a table, and decodes only the columns that are asked for. */
final class SoftScan extends SoftRead {
  private final ImmutableIntList columns;

  SoftScan(SoftTableScan scan, ImmutableIntList columns) {
    super(scan, typeOf(scan, columns));
    this.columns = columns;
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return Math.max(1, getTable().getRowCount());
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    // Each column costs more than a projection above, or fewer columns would not be cheaper.
    double cost = estimateRowCount(metadata) * (1 + columns.size());
    return planner.getCostFactory().makeCost(cost, cost, 0);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("columns", getRowType().getFieldNames());
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    return body(handle, new Reads(handle, columns.toIntArray())).implement(this, implementor);
  }

  private static OperatorBody<@Nullable Object> body(TableHandle table, Reads reads) {
    return (context, unused) -> {
      AtomicBoolean cancelled = DataContext.Variable.CANCEL_FLAG.get(context);
      return rows(() -> reads.scan(table.access(context), cancelled));
    };
  }
}
