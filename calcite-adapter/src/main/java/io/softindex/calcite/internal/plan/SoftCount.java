package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.exec.TableHandle;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** {@code COUNT(*)} of a whole table, from the size of its index. */
final class SoftCount extends SoftRead {
  SoftCount(SoftTableScan scan, RelDataType rowType) {
    super(scan, rowType);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    return body(handle).implement(this, implementor);
  }

  private static OperatorBody<@Nullable Object> body(TableHandle table) {
    return (context, unused) ->
        rows(() -> Linq4j.singletonEnumerator(table.access(context).count(table.current())));
  }
}
