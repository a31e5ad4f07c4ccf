package io.softindex.calcite.internal.plan;

import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.function.Function2;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.jspecify.annotations.Nullable;

/**
 * The work of an operator, in plain Java. The generated code is one call to it, through an
 * interface of Calcite's, so Calcite's class loader need not see our classes.
 *
 * @param <A> what the generated code computes for it
 */
@FunctionalInterface
interface OperatorBody<A extends @Nullable Object>
    extends Function2<DataContext, A, Enumerable<@Nullable Object>> {

  /** Ends {@code code} with the call, whose rows are arrays or, with one column, bare values. */
  default EnumerableRel.Result implement(
      EnumerableRel operator,
      EnumerableRelImplementor implementor,
      BlockBuilder code,
      Expression argument) {
    Expression call =
        Expressions.call(
            implementor.stash(this, Function2.class),
            Types.lookupMethod(Function2.class, "apply", Object.class, Object.class),
            DataContext.ROOT,
            argument);
    code.add(Expressions.return_(null, Expressions.convert_(call, Enumerable.class)));
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), operator.getRowType(), JavaRowFormat.ARRAY),
        code.toBlock());
  }

  /** Returns the call alone, for a body that needs no argument. */
  default EnumerableRel.Result implement(
      EnumerableRel operator, EnumerableRelImplementor implementor) {
    return implement(operator, implementor, new BlockBuilder(), Expressions.constant(null));
  }
}
