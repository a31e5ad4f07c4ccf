package io.softindex.calcite.internal.embedded;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.compile.StatementCompiler;
import io.softindex.calcite.internal.ddl.Ddl;
import io.softindex.calcite.internal.direct.DirectPlans;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.parser.Statements;
import io.softindex.calcite.internal.result.Plan;
import io.softindex.calcite.internal.result.ResultRows;
import io.softindex.calcite.internal.syntax.Operands;
import io.softindex.calcite.internal.syntax.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * A parsed statement, and its plans for the current tables: perhaps a direct one, and one from
 * Calcite for each mix of argument types that has come. Thread-safe; threads that race to plan each
 * do the work.
 */
final class Statement {
  private static final int MAX_COMPILED_PLANS = 16;

  /** What a statement does. */
  enum Sort {
    QUERY,
    EXPLAIN,
    WRITE,
    DEFINITION
  }

  final Sort sort;

  /** Which literals of its shape follow the parameters in its arguments. Never changed. */
  final BitSet lifted;

  private final Catalog catalog;
  private final String sql;

  /** Only ever read. Calcite changes the trees that it is given, so it gets fresh ones. */
  private final SqlNode tree;

  private final Operands operands;
  private final boolean mayGoDirect;
  private volatile Plans plans = new Plans(-1, null, List.of(), false);

  /** The plans for one version of the catalog, the newest compiled one first. */
  private record Plans(long version, @Nullable Plan direct, List<Plan> compiled, boolean checked) {}

  /** Parses a statement. If its shape is given, what literals can be are lifted. */
  Statement(Catalog catalog, String sql, @Nullable Shape shape) {
    this(catalog, sql, shape, true);
  }

  Statement(Catalog catalog, String sql, @Nullable Shape shape, boolean mayGoDirect) {
    this.mayGoDirect = mayGoDirect;
    this.catalog = catalog;
    this.sql = sql;
    this.tree = Statements.parse(sql);
    this.sort = sortOf(tree);
    this.operands = shape == null ? Operands.of(tree) : Operands.lifting(tree, shape);
    this.lifted = operands.lifted();
  }

  private static Sort sortOf(SqlNode tree) {
    return switch (tree.getKind()) {
      case EXPLAIN -> Sort.EXPLAIN;
      case INSERT, UPDATE, DELETE, MERGE -> Sort.WRITE;
      default -> {
        if (!tree.isA(SqlKind.QUERY) && !tree.isA(SqlKind.DDL)) {
          throw new InvalidStatementException(
              "Statements of the kind " + tree.getKind() + " are not supported");
        }
        yield tree.isA(SqlKind.QUERY) ? Sort.QUERY : Sort.DEFINITION;
      }
    };
  }

  int parameterCount() {
    return operands.parameterCount();
  }

  /** Throws if a query or a write has a mistake that shows without its arguments. */
  void check() {
    if (sort == Sort.QUERY || sort == Sort.WRITE) {
      Plans known = current();
      if (!known.checked) {
        new StatementCompiler(catalog, operands, null, new AtomicBoolean())
            .check(Statements.parse(sql));
        plans = new Plans(known.version, known.direct, known.compiled, true);
      }
    }
  }

  /** Returns the plan of a query or a write for these arguments. */
  Plan plan(@Nullable Object[] arguments, AtomicBoolean cancelled) {
    Plans known = current();
    Plan direct = known.direct;
    return direct != null && direct.accepts(arguments)
        ? direct
        : compiled(known, arguments, cancelled);
  }

  /** Explains the statement, for the types of its arguments if they are given. */
  ResultRows explain(@Nullable Object @Nullable [] arguments, AtomicBoolean cancelled) {
    return new StatementCompiler(catalog, operands, arguments, cancelled)
        .explain((SqlExplain) Statements.parse(sql));
  }

  /** Runs CREATE, DROP or TRUNCATE. */
  long define(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    return Ddl.execute(
        Statements.parse(sql),
        catalog,
        query ->
            new StatementCompiler(catalog, operands, arguments, cancelled)
                .rowsOf(query, access, cancelled));
  }

  private Plans current() {
    Plans known = plans;
    long version = catalog.version();
    if (known.version != version) {
      Plan direct = mayGoDirect ? DirectPlans.of(tree, catalog, operands) : null;
      known = new Plans(version, direct, List.of(), direct != null);
      plans = known;
    }
    return known;
  }

  private Plan compiled(Plans known, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    for (Plan plan : known.compiled) {
      if (plan.accepts(arguments)) {
        return plan;
      }
    }
    Plan plan =
        new StatementCompiler(catalog, operands, arguments, cancelled)
            .compile(Statements.parse(sql));
    if (plan.accepts(arguments)) {
      List<Plan> kept = new ArrayList<>(List.of(plan));
      known.compiled.stream().limit(MAX_COMPILED_PLANS - 1).forEach(kept::add);
      plans = new Plans(known.version, known.direct, kept, true);
    }
    return plan;
  }
}
