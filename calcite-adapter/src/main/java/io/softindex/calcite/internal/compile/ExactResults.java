package io.softindex.calcite.internal.compile;

import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.type.SqlTypeUtil.isDecimal;
import static org.apache.calcite.sql.type.SqlTypeUtil.isIntType;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the operators that would wrap around or drop digits on the quiet. Calcite's own pass for
 * overflow is not used, since it leaves the operands of a DECIMAL operation unchecked.
 */
final class ExactResults extends RexShuttle {
  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.DIVIDE, SqlStdOperatorTable.CHECKED_DIVIDE,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  private static final SqlOperator ABS = function("abs");
  private static final SqlOperator DIVIDE_DECIMAL = function("divideDecimal");
  private static final SqlOperator DIVIDE_DOUBLE = function("divideDouble");
  private static final Map<SqlTypeName, SqlOperator> TO_TEXT =
      Map.of(
          SqlTypeName.TIME, function("timeText"), SqlTypeName.TIMESTAMP, function("timestampText"));

  private final RexBuilder rex;
  private final RelDataTypeFactory types;

  private ExactResults(RexBuilder rex) {
    this.rex = rex;
    this.types = rex.getTypeFactory();
  }

  /** Rewrites a plan. Once is not enough: the planner folds constants, and makes new quotients. */
  static RelNode applyTo(RelNode root) {
    ExactResults expressions = new ExactResults(root.getCluster().getRexBuilder());
    return root.accept(
        new RelHomogeneousShuttle() {
          @Override
          public RelNode visit(RelNode rel) {
            RelNode done = visitChildren(rel).accept(expressions);
            return done instanceof LogicalAggregate sums ? expressions.widenTerms(sums) : done;
          }
        });
  }

  /**
   * Converts a call. A cast cannot wait for {@link #applyTo}: that of a literal is folded first.
   */
  static @Nullable SqlRexConvertlet convertlet(SqlCall call) {
    SqlRexConvertlet standard = StandardConvertletTable.INSTANCE.get(call);
    if (standard == null || call.getKind() != SqlKind.CAST) {
      return standard;
    }
    return (context, cast) -> {
      RexNode converted = standard.convertCall(context, cast);
      return converted instanceof RexCall unfolded
          ? new ExactResults(context.getRexBuilder()).withFractionsOfSeconds(unfolded)
          : converted;
    };
  }

  private static SqlOperator function(String method) {
    return new SqlUserDefinedFunction(
        new SqlIdentifier(method, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.ARG0_NULLABLE, // Unused: each call is made with its type.
        InferTypes.FIRST_KNOWN,
        null,
        requireNonNull(ScalarFunctionImpl.create(ExactFunctions.class, method)));
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery query) {
    return ((RexSubQuery) super.visitSubQuery(query)).clone(applyTo(query.rel));
  }

  @Override
  public RexNode visitCall(RexCall original) {
    RexCall call = (RexCall) super.visitCall(original);
    List<RexNode> operands = call.getOperands();
    RelDataType type = call.getType();
    if (isIntType(type) && operands.stream().allMatch(operand -> isIntType(operand.getType()))) {
      return checked(call);
    }
    if (call.isA(SqlKind.DIVIDE) && isDecimal(type)) {
      RexNode scale = rex.makeExactLiteral(BigDecimal.valueOf(type.getScale()));
      List<RexNode> terms = List.of(decimal(operands.get(0)), decimal(operands.get(1)), scale);
      return rex.makeCall(type, DIVIDE_DECIMAL, terms);
    }
    if (call.isA(SqlKind.DIVIDE) && SqlTypeUtil.isApproximateNumeric(type)) {
      List<RexNode> terms =
          operands.stream()
              .map(term -> rex.ensureType(like(term, SqlTypeName.DOUBLE), term, false))
              .toList();
      RexNode quotient = rex.makeCall(like(call, SqlTypeName.DOUBLE), DIVIDE_DOUBLE, terms);
      return rex.ensureType(type, quotient, false);
    }
    return withFractionsOfSeconds(call);
  }

  private RexNode withFractionsOfSeconds(RexCall call) {
    List<RexNode> operands = call.getOperands();
    RelDataType type = call.getType();
    if (call.isA(SqlKind.CAST) && operands.size() == 1 && SqlTypeUtil.isCharacter(type)) {
      SqlOperator toText = TO_TEXT.get(operands.get(0).getType().getSqlTypeName());
      if (toText != null) {
        return rex.makeCast(type, rex.makeCall(like(call, SqlTypeName.VARCHAR), toText, operands));
      }
    }
    return call;
  }

  private RexNode checked(RexCall call) {
    RelDataType type = call.getType();
    if (call.getOperator().equals(SqlStdOperatorTable.ABS)) {
      RelDataType wide = like(call, SqlTypeName.BIGINT);
      RexNode value = rex.ensureType(wide, call.getOperands().get(0), false);
      return rex.ensureType(type, rex.makeCall(wide, ABS, List.of(value)), false);
    }
    SqlOperator checked = CHECKED.get(call.getKind());
    return checked == null ? call : rex.makeCall(type, checked, call.getOperands());
  }

  @Override
  public RexNode visitOver(RexOver original) {
    RexOver over = (RexOver) super.visitOver(original);
    if (over.getOperands().size() != 1 || !outgrows(over.getType(), over.getOperands().get(0))) {
      return over;
    }
    RexWindow window = over.getWindow();
    return rex.makeOver(
        over.getType(),
        over.getAggOperator(),
        List.of(decimal(over.getOperands().get(0))),
        window.partitionKeys,
        ImmutableList.copyOf(window.orderKeys),
        window.getLowerBound(),
        window.getUpperBound(),
        window.getExclude(),
        window.isRows(),
        true,
        false,
        over.isDistinct(),
        over.ignoreNulls());
  }

  /** Calcite's code adds a BIGINT to a DECIMAL sum only if the term is a DECIMAL too. */
  private RelNode widenTerms(LogicalAggregate aggregate) {
    RelNode input = aggregate.getInput();
    List<RexNode> fields = new ArrayList<>(rex.identityProjects(input.getRowType()));
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      List<Integer> terms = call.getArgList();
      if (terms.size() == 1 && outgrows(call.getType(), fields.get(terms.get(0)))) {
        fields.add(decimal(fields.get(terms.get(0))));
        calls.add(call.withArgList(List.of(fields.size() - 1)));
      } else {
        calls.add(call);
      }
    }
    if (fields.size() == input.getRowType().getFieldCount()) {
      return aggregate;
    }
    RelNode widened =
        LogicalProject.create(input, List.of(), fields, (List<String>) null, Set.of());
    return aggregate.copy(
        aggregate.getTraitSet(), widened, aggregate.getGroupSet(), aggregate.getGroupSets(), calls);
  }

  private static boolean outgrows(RelDataType result, RexNode term) {
    return isDecimal(result) && term.getType().getSqlTypeName() == SqlTypeName.BIGINT;
  }

  private RexNode decimal(RexNode number) {
    RelDataType type = number.getType();
    if (isDecimal(type)) {
      return number;
    }
    RelDataType wide = types.createSqlType(SqlTypeName.DECIMAL, Binding.BIGINT_DIGITS, 0);
    return rex.makeCast(types.createTypeWithNullability(wide, type.isNullable()), number);
  }

  private RelDataType like(RexNode value, SqlTypeName type) {
    return types.createTypeWithNullability(types.createSqlType(type), value.getType().isNullable());
  }
}
