package io.softindex.calcite.internal.compile;

import io.softindex.calcite.internal.exec.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lifted strings that are read as another type, as in {@code born < '2020-13-45'}.
 * Calcite converts a real literal before it reads any row, so a bad one must not run lifted.
 */
final class LiteralCasts extends RexShuttle {
  private final List<Binding> bindings;
  private final int parameterCount;
  private final List<RexNode> casts = new ArrayList<>();

  private LiteralCasts(List<Binding> bindings, int parameterCount) {
    this.bindings = bindings;
    this.parameterCount = parameterCount;
  }

  /** Returns a check of the arguments that makes each such conversion in a logical plan. */
  static Consumer<@Nullable Object[]> of(
      RelNode query, List<Binding> bindings, int parameterCount) {
    LiteralCasts search = new LiteralCasts(bindings, parameterCount);
    search.search(query);
    if (search.casts.isEmpty()) {
      return arguments -> {};
    }
    RexBuilder rex = query.getCluster().getRexBuilder();
    var convert =
        RexExecutorImpl.getExecutable(rex, search.casts, rex.getTypeFactory().builder().build())
            .getFunction();
    return arguments -> {
      DataContext parameters =
          DataContexts.of(
              name ->
                  name.startsWith("?")
                      ? bindings.get(Integer.parseInt(name.substring(1))).value(arguments)
                      : null);
      Failures.running(() -> convert.apply(parameters));
    };
  }

  private void search(RelNode rel) {
    rel.accept(this);
    rel.getInputs().forEach(this::search);
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery query) {
    search(query.rel);
    return super.visitSubQuery(query);
  }

  @Override
  public RexNode visitCall(RexCall call) {
    if (call.isA(SqlKind.CAST)
        && !SqlTypeUtil.isCharacter(call.getType())
        && RexUtil.removeCast(call) instanceof RexDynamicParam text
        && SqlTypeUtil.isCharacter(text.getType())
        && isLifted(text.getIndex())) {
      casts.add(call);
    }
    return super.visitCall(call);
  }

  private boolean isLifted(int parameter) {
    return bindings.get(parameter) instanceof Binding.Single single
        && single.operand() instanceof Operand.Argument argument
        && argument.index() >= parameterCount;
  }
}
