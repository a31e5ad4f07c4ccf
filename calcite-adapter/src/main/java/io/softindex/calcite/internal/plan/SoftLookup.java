package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.exec.Reads;
import io.softindex.calcite.internal.exec.TableHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgramBuilder;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.ImmutableIntList;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows that have certain keys. Literals and parameters go to the index without passing
 * through generated code, which would narrow a parameter to the key's type and could not hold a
 * long list.
 */
final class SoftLookup extends SoftRead {
  private static final double COST_PER_KEY = 2;

  private final SoftTableScan scan;
  private final ImmutableIntList columns;

  /** For each key, an expression for each of its columns. They may use correlation variables. */
  private final List<List<RexNode>> keys;

  SoftLookup(SoftTableScan scan, ImmutableIntList columns, List<List<RexNode>> keys) {
    super(scan, typeOf(scan, columns));
    this.scan = scan;
    this.columns = columns;
    this.keys = keys;
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<List<RexNode>> changed = keys.stream().map(shuttle::apply).toList();
    return changed.equals(keys) ? this : new SoftLookup(scan, columns, changed);
  }

  /** Never more than the table has, so that a lookup wins even while the table is small. */
  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return Math.max(1, Math.min(keys.size(), getTable().getRowCount() / COST_PER_KEY));
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    double cost = estimateRowCount(metadata) * (COST_PER_KEY - 1.0 / (1 + columns.size()));
    return planner.getCostFactory().makeCost(cost, cost, 0);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("columns", getRowType().getFieldNames())
        .item("keys", keys.stream().map(key -> key.size() == 1 ? key.get(0) : key).toList());
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    List<Part> parts = new ArrayList<>();
    List<RexNode> computed = new ArrayList<>();
    keys.forEach(key -> key.forEach(value -> parts.add(part(value, computed))));
    BlockBuilder code = new BlockBuilder();
    Expression values = translate(computed, implementor, code);
    return body(handle, new Reads(handle, columns.toIntArray()), parts.toArray(Part[]::new))
        .implement(this, implementor, code, values);
  }

  private static OperatorBody<@Nullable Object[]> body(
      TableHandle table, Reads reads, Part[] parts) {
    return (context, computed) -> {
      @Nullable Object[] values = new Object[parts.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = parts[i].value(context, computed);
      }
      if (computed.length > 0) { // A join comes here for each row of its other side.
        Reads.checkCancelled(DataContext.Variable.CANCEL_FLAG.<AtomicBoolean>get(context));
      }
      return rows(() -> reads.lookUp(table.access(context), values));
    };
  }

  /** Returns the source of a value, and adds it to {@code computed} if it needs generated code. */
  private static Part part(RexNode value, List<RexNode> computed) {
    if (value instanceof RexDynamicParam parameter) {
      String name = parameter.getName();
      return (context, unused) -> context.get(name);
    }
    if (value instanceof RexLiteral literal) {
      Object constant = internalValue(literal);
      return (context, unused) -> constant;
    }
    int position = computed.size();
    computed.add(value);
    return (context, values) -> values[position];
  }

  private static @Nullable Object internalValue(RexLiteral literal) {
    return switch (literal.getType().getSqlTypeName()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, TIMESTAMP -> literal.getValueAs(Long.class);
      case DATE, TIME -> literal.getValueAs(Integer.class);
      case REAL -> literal.getValueAs(Float.class);
      case FLOAT, DOUBLE -> literal.getValueAs(Double.class);
      case CHAR, VARCHAR -> literal.getValueAs(String.class);
      default -> literal.getValue();
    };
  }

  private Expression translate(
      List<RexNode> computed, EnumerableRelImplementor implementor, BlockBuilder code) {
    RexProgramBuilder program =
        new RexProgramBuilder(
            getCluster().getTypeFactory().builder().build(), getCluster().getRexBuilder());
    computed.forEach(value -> program.addProject(value, null));
    List<Expression> values =
        RexToLixTranslator.translateProjects(
            program.getProgram(),
            implementor.getTypeFactory(),
            implementor.getConformance(),
            code,
            null,
            null,
            DataContext.ROOT,
            (block, field, type) -> {
              throw new IllegalStateException("A key does not depend on the row that it finds");
            },
            implementor::getCorrelVariableGetter);
    return Expressions.newArrayInit(Object.class, values.stream().map(Expressions::box).toList());
  }

  /** One column of one key. */
  private interface Part {
    @Nullable Object value(DataContext context, @Nullable Object[] computed);
  }
}
