package io.softindex.calcite.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.ImmutableIntList;
import org.jspecify.annotations.Nullable;

/**
 * Any stack of filters and projections on one of our tables, flattened, so that a rule finds the
 * table whatever lies in between.
 *
 * @param conditions what a row must meet, over the table's columns
 * @param outputs what the stack gives, over the table's columns
 */
record ScanChain(SoftTableScan scan, List<RexNode> conditions, List<RexNode> outputs) {
  /** A planner's sets can form cycles. */
  private static final int MAX_HEIGHT = 16;

  private static final Set<SqlKind> PICKERS =
      Set.of(SqlKind.SINGLE_VALUE, SqlKind.MIN, SqlKind.MAX);

  /** Returns the chain that ends in {@code top}, or null if it is no such stack. */
  static @Nullable ScanChain of(RelNode top) {
    return of(top, MAX_HEIGHT);
  }

  private static @Nullable ScanChain of(RelNode top, int room) {
    RelNode rel = original(top);
    if (rel instanceof SoftTableScan scan) {
      RexBuilder rex = scan.getCluster().getRexBuilder();
      return new ScanChain(scan, List.of(), List.copyOf(rex.identityProjects(scan.getRowType())));
    }
    if (room == 0 || !rel.getVariablesSet().isEmpty()) {
      return null;
    }
    if (rel instanceof Filter filter && isMovable(filter.getCondition())) {
      ScanChain below = of(filter.getInput(), room - 1);
      return below == null ? null : below.where(below.overTable(filter.getCondition()));
    }
    if (rel instanceof Project project
        && !project.containsOver()
        && project.getProjects().stream().allMatch(ScanChain::isMovable)) {
      ScanChain below = of(project.getInput(), room - 1);
      return below == null
          ? null
          : new ScanChain(
              below.scan,
              below.conditions,
              project.getProjects().stream().map(below::overTable).toList());
    }
    if (rel instanceof Aggregate aggregate && Aggregate.isSimple(aggregate)) {
      ScanChain below = of(aggregate.getInput(), room - 1);
      return below == null ? null : below.groupedByKey(aggregate);
    }
    return null;
  }

  /**
   * Returns the chain with an aggregate on top that only picks values, from groups of one row.
   * Subqueries leave such aggregates behind, and Calcite keeps them if the key has been widened.
   */
  private @Nullable ScanChain groupedByKey(Aggregate aggregate) {
    List<RexNode> picked = new ArrayList<>();
    aggregate.getGroupSet().forEach(field -> picked.add(outputs.get(field)));
    List<Integer> grouped =
        picked.stream()
            .filter(group -> !SqlTypeUtil.isApproximateNumeric(group.getType()))
            .map(KeyPredicate::column)
            .toList();
    List<Integer> key = scan.handle.definition().key();
    if (key.isEmpty() || !grouped.containsAll(key)) {
      return null;
    }
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (!PICKERS.contains(call.getAggregation().getKind()) || call.hasFilter()) {
        return null;
      }
      RexNode value = outputs.get(call.getArgList().get(0));
      picked.add(scan.getCluster().getRexBuilder().makeCast(call.getType(), value, true, false));
    }
    return new ScanChain(scan, conditions, picked);
  }

  /** Returns the operator that a planner's stand-in was first made for. */
  static RelNode original(RelNode rel) {
    RelNode first = rel instanceof RelSubset subset ? subset.getOriginal() : null;
    return first != null ? first : rel.stripped();
  }

  static boolean isMovable(RexNode expression) {
    return RexUtil.isDeterministic(expression) && RexUtil.SubQueryFinder.find(expression) == null;
  }

  /** Adds a condition over the table's columns. */
  ScanChain where(RexNode condition) {
    List<RexNode> all = new ArrayList<>(conditions);
    all.addAll(RelOptUtil.conjunctions(condition));
    return new ScanChain(scan, all, outputs);
  }

  /** Restates an expression over the outputs as one over the table's columns. */
  RexNode overTable(RexNode expression) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            return outputs.get(reference.getIndex());
          }
        });
  }

  /** Returns the chain as a scan of the columns that it uses. */
  RelNode asScan(RelDataType rowType) {
    ImmutableIntList columns = columns(conditions);
    return onTopOf(new SoftScan(scan, columns), columns, conditions, rowType);
  }

  /** Returns the chain as a lookup. */
  RelNode asLookup(KeyPredicate predicate, RelDataType rowType) {
    ImmutableIntList columns = columns(predicate.rest());
    SoftLookup lookup = new SoftLookup(scan, columns, predicate.keys());
    return onTopOf(lookup, columns, predicate.rest(), rowType);
  }

  private ImmutableIntList columns(List<RexNode> tests) {
    if (tests.isEmpty() && outputs.stream().allMatch(RexInputRef.class::isInstance)) {
      List<Integer> inOrder = outputs.stream().map(e -> ((RexInputRef) e).getIndex()).toList();
      if (!inOrder.isEmpty() && inOrder.stream().distinct().count() == inOrder.size()) {
        return ImmutableIntList.copyOf(inOrder);
      }
    }
    ImmutableBitSet used =
        RelOptUtil.InputFinder.bits(outputs, null).union(RelOptUtil.InputFinder.bits(tests, null));
    return used.isEmpty() ? ImmutableIntList.of(0) : ImmutableIntList.copyOf(used);
  }

  private RelNode onTopOf(
      SoftRead read, List<Integer> columns, List<RexNode> tests, RelDataType rowType) {
    RexBuilder rex = scan.getCluster().getRexBuilder();
    RexShuttle renumber =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            return rex.makeInputRef(read, columns.indexOf(reference.getIndex()));
          }
        };
    RelNode rel = read;
    if (!tests.isEmpty()) {
      rel = LogicalFilter.create(rel, RexUtil.composeConjunction(rex, renumber.apply(tests)));
    }
    List<RexNode> projects = renumber.apply(outputs);
    return RexUtil.isIdentity(projects, rel.getRowType())
        ? rel
        : LogicalProject.create(rel, List.of(), projects, rowType, Set.of());
  }
}
