package io.softindex.calcite.internal.compile;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.logical.LogicalJoin;

/**
 * Repairs subqueries that refer to a row two levels out. When Calcite turns subqueries into joins,
 * it has the level in between bind that row's variable anew, to a row of its own.
 */
final class OuterReferences {
  private OuterReferences() {}

  static RelNode repair(RelNode query) {
    return repair(query, Set.of());
  }

  private static RelNode repair(RelNode rel, Set<CorrelationId> bound) {
    if (!(rel instanceof Correlate correlate)) {
      return withInputs(rel, rel.getInputs().stream().map(input -> repair(input, bound)).toList());
    }
    CorrelationId variable = correlate.getCorrelationId();
    RelNode left = repair(correlate.getLeft(), bound);
    RelNode right = repair(correlate.getRight(), Sets.union(bound, Set.of(variable)));
    return bound.contains(variable)
        ? LogicalJoin.create(
            left,
            right,
            List.of(),
            rel.getCluster().getRexBuilder().makeLiteral(true),
            Set.of(),
            correlate.getJoinType())
        : withInputs(rel, List.of(left, right));
  }

  private static RelNode withInputs(RelNode rel, List<RelNode> inputs) {
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }
}
