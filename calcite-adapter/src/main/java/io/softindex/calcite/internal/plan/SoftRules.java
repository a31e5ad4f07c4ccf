package io.softindex.calcite.internal.plan;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.enumerable.EnumerableTableModifyRule;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableModify;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The rules that offer our operators to a cost-based planner. */
final class SoftRules {
  private static final List<RelOptRule> RULES =
      List.of(
          new Rule<>("SoftScanRule", SoftTableScan.class, SoftRules::read),
          new Rule<>("SoftProjectRule", LogicalProject.class, SoftRules::read),
          new Rule<>("SoftFilterRule", LogicalFilter.class, SoftRules::read),
          new Rule<>("SoftJoinRule", LogicalJoin.class, SoftRules::probe),
          new Rule<>("SoftCountRule", LogicalAggregate.class, SoftRules::count),
          new Rule<>("SoftModifyRule", LogicalTableModify.class, StockWrites::convert));

  /** Calcite's own rule for writes, kept off our tables, which its operator cannot write to. */
  private static final RelOptRule OTHERS_MODIFY =
      EnumerableTableModifyRule.DEFAULT_CONFIG
          .withConversion(
              LogicalTableModify.class,
              modify -> modify.getTable().unwrap(SoftTable.class) == null,
              Convention.NONE,
              EnumerableConvention.INSTANCE,
              "EnumerableTableModificationRuleForOtherTables")
          .toRule(EnumerableTableModifyRule.class);

  private SoftRules() {}

  static void register(RelOptPlanner planner) {
    RULES.forEach(planner::addRule);
    if (planner.removeRule(EnumerableRules.ENUMERABLE_TABLE_MODIFICATION_RULE)) {
      planner.addRule(OTHERS_MODIFY);
    }
  }

  /** Looks rows up if the conditions name their keys, and else scans the columns in use. */
  private static @Nullable RelNode read(RelNode top) {
    ScanChain chain = ScanChain.of(top);
    if (chain == null) {
      return null;
    }
    KeyPredicate predicate = KeyPredicate.of(chain);
    return predicate == null
        ? chain.asScan(top.getRowType())
        : chain.asLookup(predicate, top.getRowType());
  }

  /** Looks up the right side's key for each row of the left. Calcite's rules swap the sides. */
  private static @Nullable RelNode probe(LogicalJoin join) {
    JoinRelType type = join.getJoinType();
    ScanChain right = ScanChain.of(join.getRight());
    if (right == null
        || !List.of(JoinRelType.INNER, JoinRelType.LEFT, JoinRelType.SEMI, JoinRelType.ANTI)
            .contains(type)
        || !join.getVariablesSet().isEmpty()
        || !ScanChain.isMovable(join.getCondition())
        || KeyPredicate.of(right) != null) {
      return null;
    }
    RelNode left = join.getLeft();
    int leftWidth = left.getRowType().getFieldCount();
    RexBuilder rex = join.getCluster().getRexBuilder();
    CorrelationId id = join.getCluster().createCorrel();
    RexNode leftRow = rex.makeCorrel(left.getRowType(), id);
    RexShuttle overRight =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            int field = reference.getIndex();
            return field < leftWidth
                ? rex.makeFieldAccess(leftRow, field)
                : right.outputs().get(field - leftWidth);
          }
        };
    ScanChain probed = right.where(join.getCondition().accept(overRight));
    KeyPredicate predicate = KeyPredicate.of(probed);
    if (predicate == null) {
      return null;
    }
    ImmutableBitSet used =
        RelOptUtil.InputFinder.bits(join.getCondition())
            .intersect(ImmutableBitSet.range(leftWidth));
    RelNode lookup = probed.asLookup(predicate, join.getRight().getRowType());
    return LogicalCorrelate.create(left, lookup, List.of(), id, used, type);
  }

  private static @Nullable RelNode count(LogicalAggregate aggregate) {
    List<AggregateCall> calls = aggregate.getAggCallList();
    if (aggregate.getGroupCount() > 0
        || aggregate.getGroupSets().size() > 1
        || calls.size() != 1
        || calls.get(0).getAggregation().getKind() != SqlKind.COUNT
        || !calls.get(0).getArgList().isEmpty()
        || calls.get(0).hasFilter()) {
      return null;
    }
    ScanChain chain = ScanChain.of(aggregate.getInput());
    return chain == null || !chain.conditions().isEmpty()
        ? null
        : new SoftCount(chain.scan(), aggregate.getRowType());
  }

  /** A rule that is a function from an operator to an equal one, or to null. */
  private static final class Rule<R extends RelNode> extends RelOptRule {
    private final Function<R, @Nullable RelNode> rewrite;

    @SuppressWarnings("deprecation") // The successor needs a generated class for its settings.
    Rule(String name, Class<R> operator, Function<R, @Nullable RelNode> rewrite) {
      super(operand(operator, any()), name);
      this.rewrite = rewrite;
    }

    @Override
    public void onMatch(RelOptRuleCall call) {
      RelNode equal = rewrite.apply(call.<R>rel(0));
      if (equal != null) {
        call.transformTo(equal);
      }
    }
  }
}
