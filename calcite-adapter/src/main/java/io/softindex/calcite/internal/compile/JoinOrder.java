package io.softindex.calcite.internal.compile;

import java.util.List;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.JoinPushThroughJoinRule;

/** Keeps the planner from trying every order of many joins, which takes exponential time. */
final class JoinOrder {
  private static final int MOST_JOINS_TO_SEARCH = 4;

  private static final HepProgram GREEDY =
      HepProgram.builder()
          .addRuleCollection(
              List.of(CoreRules.FILTER_PROJECT_TRANSPOSE, CoreRules.FILTER_INTO_JOIN))
          .addMatchOrder(HepMatchOrder.BOTTOM_UP)
          .addRuleInstance(CoreRules.JOIN_TO_MULTI_JOIN)
          .addRuleInstance(CoreRules.MULTI_JOIN_OPTIMIZE)
          .build();

  private JoinOrder() {}

  /** Orders many inner joins greedily. Beside other kinds of join, the order as written stands. */
  static RelNode settle(RelNode query, RelOptPlanner planner) {
    if (RelOptUtil.countJoins(query) <= MOST_JOINS_TO_SEARCH) {
      return query;
    }
    planner.removeRule(JoinPushThroughJoinRule.LEFT);
    planner.removeRule(JoinPushThroughJoinRule.RIGHT);
    if (!hasOnlyInnerJoins(query)) {
      return query;
    }
    HepPlanner greedy = new HepPlanner(GREEDY);
    greedy.setRoot(query);
    return greedy.findBestExp();
  }

  private static boolean hasOnlyInnerJoins(RelNode rel) {
    return !(rel instanceof Correlate)
        && !(rel instanceof Join join && join.getJoinType() != JoinRelType.INNER)
        && rel.getInputs().stream().allMatch(JoinOrder::hasOnlyInnerJoins);
  }
}
