package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.exec.TableHandle;
import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.core.TableScan;

/** All of a table, before the rules have chosen how to read it. */
final class SoftTableScan extends TableScan {
  final TableHandle handle;

  SoftTableScan(RelOptCluster cluster, RelOptTable table, TableHandle handle) {
    super(cluster, cluster.traitSetOf(Convention.NONE), List.of(), table);
    this.handle = handle;
  }

  @Override
  public void register(RelOptPlanner planner) {
    SoftRules.register(planner);
  }
}
