package io.softindex.calcite.internal.compile;

import static java.util.Objects.requireNonNull;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.Reads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.TransformedEnumerator;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** The compiled code of a plan, with what it was planned for. Thread-safe. */
final class GeneratedCode {
  /** A join is planned again when one of its tables has grown or shrunk by this factor. */
  private static final int DRIFT = 4;

  private static final int NEGLIGIBLE_ROWS = 16;

  private final Map<String, Object> stash = new HashMap<>();
  private final Bindable<@Nullable Object> code;
  private final List<Binding> bindings;
  private final List<Estimate> estimates = new ArrayList<>();
  private final Consumer<@Nullable Object[]> literalCasts;
  private final boolean scalar;
  private boolean joins;
  private boolean recursive;

  private record Estimate(StoredTable table, long rows) {
    boolean holds() {
      long now = table.isCurrent() ? table.rows().size() : rows;
      return Math.max(now, rows) <= DRIFT * Math.min(now, rows) + NEGLIGIBLE_ROWS;
    }
  }

  @SuppressWarnings("unchecked") // Calcite returns a raw type.
  GeneratedCode(
      RelNode plan,
      List<Binding> bindings,
      Consumer<@Nullable Object[]> literalCasts,
      Catalog catalog) {
    this.literalCasts = literalCasts;
    this.scalar = plan.getRowType().getFieldCount() == 1;
    // A projection heeds the wish for arrays; some operators give lists whatever is asked.
    EnumerableRel top =
        plan instanceof EnumerableCalc || plan.getInputs().isEmpty()
            ? (EnumerableRel) plan
            : EnumerableCalc.create(plan, RexProgram.createIdentity(plan.getRowType()));
    this.code = EnumerableInterpretable.toBindable(stash, null, top, EnumerableRel.Prefer.ARRAY);
    this.bindings = bindings;
    survey(plan, catalog);
  }

  private void survey(RelNode rel, Catalog catalog) {
    joins |= rel instanceof BiRel;
    recursive |= rel instanceof RepeatUnion;
    RelOptTable read = rel.getTable();
    StoredTable table = read == null ? null : catalog.find(Util.last(read.getQualifiedName()));
    if (table != null) {
      estimates.add(new Estimate(table, table.rows().size()));
    }
    rel.getInputs().forEach(input -> survey(input, catalog));
  }

  /**
   * Returns whether it may run again, and throws for a lifted literal that it cannot take. A
   * recursive query may not, since it keeps its rows in the plan itself.
   */
  boolean accepts(@Nullable Object[] arguments) {
    for (Binding binding : bindings) {
      if (!binding.accepts(arguments)) {
        return false;
      }
    }
    literalCasts.accept(arguments);
    return !recursive && (!joins || estimates.stream().allMatch(Estimate::holds));
  }

  /** Starts a run, which gives rows of internal values and whose failures are typed. */
  Enumerator<@Nullable Object[]> start(
      Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    RunContext context = new RunContext(stash, bindings, access, arguments, cancelled);
    Enumerator<@Nullable Object> rows = Failures.running(() -> code.bind(context).enumerator());
    return new TransformedEnumerator<>(rows) {
      @Override
      public boolean moveNext() {
        boolean more = Failures.running(rows::moveNext);
        if (recursive) { // Calcite's work table answers a cancellation by ending early.
          Reads.checkCancelled(cancelled);
        }
        return more;
      }

      @Override
      public @Nullable Object[] current() {
        return transform(Failures.running(rows::current));
      }

      @Override
      protected @Nullable Object[] transform(@Nullable Object row) {
        return scalar ? new Object[] {row} : (Object[]) requireNonNull(row);
      }
    };
  }
}
