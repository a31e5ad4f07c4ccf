package io.softindex.calcite.internal.compile;

import static java.util.Objects.requireNonNull;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.ddl.Ddl;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.NaturalValues;
import io.softindex.calcite.internal.plan.SoftModify;
import io.softindex.calcite.internal.result.Heading;
import io.softindex.calcite.internal.result.Plan;
import io.softindex.calcite.internal.result.ResultRows;
import io.softindex.calcite.internal.syntax.Operands;
import io.softindex.calcite.internal.syntax.Write;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Plans one statement with Calcite, for the types of its arguments. It uses up the tree. */
public final class StatementCompiler {
  private static final Heading EXPLANATION = new Heading(List.of("PLAN"), List.of("VARCHAR"));

  private final Catalog catalog;
  private final Operands operands;
  private final @Nullable Object @Nullable [] arguments;
  private final TypedArguments typing;
  private final Planning planning;
  private Consumer<@Nullable Object[]> literalCasts = unused -> {};

  /** Without arguments, it can only check and explain. */
  public StatementCompiler(
      Catalog catalog,
      Operands operands,
      @Nullable Object @Nullable [] arguments,
      AtomicBoolean cancelled) {
    this.catalog = catalog;
    this.operands = operands;
    this.arguments = arguments;
    this.typing = new TypedArguments(operands, arguments);
    this.planning = new Planning(catalog, cancelled);
  }

  /** Throws if a query or a write has a mistake that shows without its arguments. */
  public void check(SqlNode statement) {
    SqlNode query = isWrite(statement) ? input(Write.of(statement, catalog, operands)) : statement;
    try {
      Failures.planning(() -> planning.validate(typing.rewrite(query)));
    } catch (InvalidStatementException e) {
      if (operands.parameterCount() == 0) { // Else the types of the arguments may put it right.
        throw e;
      }
    }
  }

  /** Returns the plan of a query or a write. */
  public Plan compile(SqlNode statement) {
    return Failures.planning(
        () -> {
          if (isWrite(statement)) {
            return new CompiledChange(generate(modify(statement)));
          }
          RelRoot root = convert(statement);
          return new CompiledQuery(generate(planning.optimize(root)), root.validatedRowType);
        });
  }

  /** Returns the one row of {@code EXPLAIN PLAN FOR}. */
  public ResultRows explain(SqlExplain explain) {
    return ResultRows.of(EXPLANATION, new Object[] {Failures.planning(() -> describe(explain))});
  }

  /** Plans the query of CREATE TABLE AS. */
  public Ddl.Result rowsOf(SqlNode query, Access access, AtomicBoolean cancelled) {
    RelRoot root = Failures.planning(() -> convert(query));
    GeneratedCode code = Failures.planning(() -> generate(planning.optimize(root)));
    return new Ddl.Result(
        root.validatedRowType,
        new AbstractEnumerable<>() {
          @Override
          public Enumerator<@Nullable Object[]> enumerator() {
            return code.start(access, requireNonNull(arguments), cancelled);
          }
        });
  }

  private String describe(SqlExplain explain) {
    SqlNode statement = explain.getExplicandum();
    RelNode plan;
    if (isWrite(statement)) {
      plan = modify(statement);
    } else {
      RelRoot root = convert(statement);
      if (explain.withType()) {
        return RelOptUtil.dumpType(root.validatedRowType);
      }
      plan = explain.withImplementation() ? planning.optimize(root) : root.project();
    }
    String text = RelOptUtil.dumpPlan("", plan, explain.getFormat(), explain.getDetailLevel());
    return text.replace("_UTF-8'", "'").replace(" CHARACTER SET \"UTF-8\"", "");
  }

  private RelNode modify(SqlNode statement) {
    Write write = Write.of(statement, catalog, operands);
    RelRoot root = convert(input(write));
    if (write.query() != null) {
      write.checkWidth(root.validatedRowType.getFieldCount());
    }
    List<String> table = List.of(write.modification().target().definition().name());
    return new SoftModify(planning.optimize(root), table, write.modification());
  }

  private RelRoot convert(SqlNode query) {
    RelRoot root = planning.convert(typing.rewrite(query));
    if (!operands.lifted().isEmpty()) {
      literalCasts = LiteralCasts.of(root.rel, typing.bindings(), operands.parameterCount());
    }
    return root;
  }

  private GeneratedCode generate(RelNode plan) {
    return new GeneratedCode(plan, typing.bindings(), literalCasts, catalog);
  }

  private static boolean isWrite(SqlNode statement) {
    return statement.isA(SqlKind.DML);
  }

  private static SqlNode input(Write write) {
    SqlNode query = write.query();
    return query != null
        ? query
        : Write.select(List.of(SqlLiteral.createBoolean(true, SqlParserPos.ZERO)), null, null);
  }

  private static final class CompiledChange extends Plan.Change {
    private final GeneratedCode code;

    CompiledChange(GeneratedCode code) {
      this.code = code;
    }

    @Override
    public boolean accepts(@Nullable Object[] arguments) {
      return code.accepts(arguments);
    }

    @Override
    public long run(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
      try (Enumerator<@Nullable Object[]> count = code.start(access, arguments, cancelled)) {
        count.moveNext();
        return (Long) requireNonNull(count.current()[0]);
      }
    }
  }

  private static final class CompiledQuery extends Plan.Query {
    private final GeneratedCode code;
    private final RelDataType rowType;
    private final Heading heading;

    CompiledQuery(GeneratedCode code, RelDataType rowType) {
      this.code = code;
      this.rowType = rowType;
      this.heading =
          new Heading(
              rowType.getFieldNames(),
              rowType.getFieldList().stream()
                  .map(field -> Dialect.spell(field.getType()))
                  .toList());
    }

    @Override
    public boolean accepts(@Nullable Object[] arguments) {
      return code.accepts(arguments);
    }

    @Override
    public ResultRows start(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
      Enumerator<@Nullable Object[]> rows = code.start(access, arguments, cancelled);
      return ResultRows.streaming(
          heading,
          new ResultRows.Source() {
            @Override
            public @Nullable Object @Nullable [] next() {
              return rows.moveNext() ? NaturalValues.row(rowType, rows.current()) : null;
            }

            @Override
            public void close() {
              rows.close();
            }
          });
    }
  }
}
