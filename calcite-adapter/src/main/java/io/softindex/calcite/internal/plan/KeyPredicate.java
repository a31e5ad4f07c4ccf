package io.softindex.calcite.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Sarg;
import org.jspecify.annotations.Nullable;

/**
 * The conditions on a table, split into the keys that can meet them and what is left to test.
 *
 * @param keys for each key, an expression for each of its columns
 */
record KeyPredicate(List<List<RexNode>> keys, List<RexNode> rest) {
  /** Lists on two columns of a key multiply; past this many keys, a scan is the better plan. */
  private static final int MAX_PRODUCT = 100_000;

  /** Returns the split, or null if the conditions leave some column of the key open. */
  static @Nullable KeyPredicate of(ScanChain chain) {
    List<Integer> key = chain.scan().handle.definition().key();
    Analysis analysis = new Analysis(key, chain.scan().getCluster().getRexBuilder());
    List<RexNode> rest = new ArrayList<>();
    Choices choices = analysis.all(chain.conditions(), rest);
    if (key.isEmpty() || choices.leastBound() < key.size()) {
      return null;
    }
    return new KeyPredicate(
        choices.bindings.stream().map(bound -> key.stream().map(bound::get).toList()).toList(),
        rest);
  }

  /**
   * What a condition says of the key: a row that meets it has the values of one of the bindings.
   *
   * @param bindings values by the position of their column
   * @param exact whether each row that has such values meets the condition, too
   */
  private record Choices(List<Map<Integer, RexNode>> bindings, boolean exact) {
    static final Choices UNKNOWN = new Choices(List.of(Map.of()), false);

    int leastBound() {
      return bindings.stream().mapToInt(Map::size).min().orElse(0);
    }
  }

  private record Analysis(List<Integer> key, RexBuilder rex) {
    /** Combines conjuncts, and adds to {@code rest} those that the result does not stand for. */
    Choices all(List<RexNode> conjuncts, List<RexNode> rest) {
      Choices result = new Choices(List.of(Map.of()), true);
      for (RexNode conjunct : conjuncts) {
        Choices next = of(conjunct);
        long product = (long) result.bindings.size() * next.bindings.size();
        boolean multiplies = result.bindings.size() > 1 && next.bindings.size() > 1;
        if (result.leastBound() == key.size() || (multiplies && product > MAX_PRODUCT)) {
          rest.add(conjunct);
          continue;
        }
        result = both(result.bindings, next);
        if (!result.exact) {
          rest.add(conjunct);
        }
      }
      return new Choices(result.bindings, rest.isEmpty());
    }

    /** A column that is bound already keeps its value, and the newcomer is then not exact. */
    private static Choices both(List<Map<Integer, RexNode>> earlier, Choices next) {
      List<Map<Integer, RexNode>> bindings = new ArrayList<>();
      boolean exact = next.exact;
      for (Map<Integer, RexNode> first : earlier) {
        for (Map<Integer, RexNode> second : next.bindings) {
          Map<Integer, RexNode> merged = new HashMap<>(second);
          merged.putAll(first);
          exact &= merged.size() == first.size() + second.size();
          bindings.add(merged);
        }
      }
      return new Choices(bindings.stream().distinct().toList(), exact);
    }

    private Choices of(RexNode condition) {
      if (!(condition instanceof RexCall call)) {
        return bind(condition, List.of(rex.makeLiteral(true))); // A BOOLEAN column by itself.
      }
      List<RexNode> operands = call.getOperands();
      return switch (call.getKind()) {
        case AND -> all(RelOptUtil.conjunctions(call), new ArrayList<>());
        case OR -> any(RelOptUtil.disjunctions(call));
        case NOT -> bind(operands.get(0), List.of(rex.makeLiteral(false)));
        // No key is NULL, so the two comparisons agree.
        case EQUALS, IS_NOT_DISTINCT_FROM ->
            keyColumn(operands.get(0)) >= 0
                ? bind(operands.get(0), List.of(operands.get(1)))
                : bind(operands.get(1), List.of(operands.get(0)));
        case SEARCH -> bind(operands.get(0), points((RexLiteral) operands.get(1)));
        default -> Choices.UNKNOWN;
      };
    }

    private Choices any(List<RexNode> disjuncts) {
      List<Map<Integer, RexNode>> bindings = new ArrayList<>();
      boolean exact = true;
      for (RexNode disjunct : disjuncts) {
        Choices choices = of(disjunct);
        if (choices.leastBound() == 0) {
          return Choices.UNKNOWN;
        }
        bindings.addAll(choices.bindings);
        exact &= choices.exact;
      }
      return new Choices(bindings, exact);
    }

    /** Returns the values of a search argument, or none if it holds a range. */
    private List<RexNode> points(RexLiteral argument) {
      Sarg<?> sarg = argument.getValueAs(Sarg.class);
      if (sarg == null || !sarg.isPoints()) {
        return List.of();
      }
      RelDataType type = argument.getType();
      List<RexNode> values = new ArrayList<>();
      for (var range : sarg.rangeSet.asRanges()) {
        values.add(rex.makeLiteral(range.lowerEndpoint(), type, true, true));
      }
      return values;
    }

    private Choices bind(RexNode subject, List<RexNode> values) {
      int column = keyColumn(subject);
      if (column < 0 || values.isEmpty()) {
        return Choices.UNKNOWN;
      }
      List<Map<Integer, RexNode>> bindings = new ArrayList<>();
      for (RexNode value : values) {
        if (RexUtil.containsInputRef(value) || !compares(subject.getType(), value.getType())) {
          return Choices.UNKNOWN;
        }
        bindings.add(Map.of(column, withoutWidening(value)));
      }
      return new Choices(bindings, true);
    }

    private int keyColumn(RexNode expression) {
      int column = column(expression);
      return key.contains(column) ? column : -1;
    }
  }

  /** Returns the position of the column that an expression is, perhaps widened, or -1. */
  static int column(RexNode expression) {
    RexNode bare = expression;
    while (bare.isA(SqlKind.CAST) && keepsApart(operand(bare).getType(), bare.getType())) {
      bare = operand(bare);
    }
    return bare instanceof RexInputRef reference ? reference.getIndex() : -1;
  }

  private static RexNode withoutWidening(RexNode value) {
    return RexUtil.isLosslessCast(value)
            && compares(operand(value).getType(), value.getType())
            && SqlTypeUtil.isApproximateNumeric(operand(value).getType())
                == SqlTypeUtil.isApproximateNumeric(value.getType())
        ? withoutWidening(operand(value))
        : value;
  }

  private static RexNode operand(RexNode cast) {
    return ((RexCall) cast).getOperands().get(0);
  }

  /** Returns whether the index can tell by a value of one type which key of the other equals it. */
  private static boolean compares(RelDataType a, RelDataType b) {
    return a.getSqlTypeName() == b.getSqlTypeName()
        || (SqlTypeUtil.isNumeric(a) && SqlTypeUtil.isNumeric(b))
        || (SqlTypeUtil.isCharacter(a) && SqlTypeUtil.isCharacter(b))
        || (SqlTypeUtil.isBinary(a) && SqlTypeUtil.isBinary(b));
  }

  /**
   * Returns whether a cast leaves values as they are. One to DOUBLE counts, so a number is compared
   * exactly with a key that has more digits than a DOUBLE.
   */
  private static boolean keepsApart(RelDataType from, RelDataType to) {
    SqlTypeName target = to.getSqlTypeName();
    if (SqlTypeUtil.isNumeric(from) && SqlTypeUtil.isNumeric(to)) {
      return SqlTypeUtil.isApproximateNumeric(to)
          ? target != SqlTypeName.REAL || from.getSqlTypeName() == target
          : SqlTypeUtil.isExactNumeric(from)
              && to.getScale() >= from.getScale()
              && to.getPrecision() - to.getScale() >= from.getPrecision() - from.getScale();
    }
    if (from.getSqlTypeName() == SqlTypeName.DATE && target == SqlTypeName.TIMESTAMP) {
      return true;
    }
    return from.getSqlTypeName() == target
        && SqlTypeUtil.comparePrecision(to.getPrecision(), from.getPrecision()) >= 0;
  }
}
