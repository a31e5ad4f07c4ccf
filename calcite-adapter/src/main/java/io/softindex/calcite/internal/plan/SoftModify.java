package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.ExtendedContext;
import io.softindex.calcite.internal.exec.Modification;
import io.softindex.calcite.internal.exec.NaturalValues;
import io.softindex.calcite.internal.exec.Operand;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Function1;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link Modification} to the rows of its input, and gives their count. The input is
 * compiled as a function of the data context, so that each attempt can run it again and have it
 * read through that attempt's batch.
 */
public final class SoftModify extends SingleRel implements EnumerableRel {
  private final List<String> tableName;
  private final Modification modification;

  /** Puts a modification of the table of this qualified name on top of an enumerable input. */
  public SoftModify(RelNode input, List<String> tableName, Modification modification) {
    super(input.getCluster(), input.getCluster().traitSetOf(EnumerableConvention.INSTANCE), input);
    this.tableName = tableName;
    this.modification = modification;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new SoftModify(sole(inputs), tableName, modification);
  }

  @Override
  protected RelDataType deriveRowType() {
    return RelOptUtil.createDmlRowType(SqlKind.INSERT, getCluster().getTypeFactory());
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return 1;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("table", tableName)
        .item("operation", modification.kind());
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    Result child = implementor.visitChild(this, 0, (EnumerableRel) getInput(), Prefer.ARRAY);
    BlockBuilder source = new BlockBuilder();
    Expression rows = source.append("rows", child.block);
    source.add(Expressions.return_(null, child.physType.convertTo(rows, JavaRowFormat.ARRAY)));
    // The parameter hides the statement's own context from the input's code.
    Expression function = Expressions.lambda(source.toBlock(), DataContext.ROOT);
    return body(modification, getInput().getRowType(), mayWriteWhatItScanned())
        .implement(this, implementor, new BlockBuilder(), function);
  }

  /**
   * The old rows in the input are validated anyway. If the target is read for anything else, a new
   * value may rest on an earlier reading of its own row, and would overwrite an update since then.
   */
  private boolean mayWriteWhatItScanned() {
    return switch (modification.kind()) {
      case INSERT -> false;
      case UPSERT -> true;
      case UPDATE, DELETE, MERGE -> readsOfTarget(getInput()) > 1;
    };
  }

  private int readsOfTarget(RelNode rel) {
    return rel instanceof SoftRead read
            && read.handle.definition().equals(modification.target().definition())
        ? 1
        : rel.getInputs().stream().mapToInt(this::readsOfTarget).sum();
  }

  private static OperatorBody<Function1<DataContext, Enumerable<@Nullable Object[]>>> body(
      Modification modification, RelDataType inputType, boolean validatesScans) {
    return (context, input) -> {
      Object arguments = context.get(Modification.ARGUMENTS);
      long count =
          modification.run(
              modification.target().access(context),
              arguments == null ? Operand.NO_INPUT : (Object[]) arguments,
              staging -> {
                if (validatesScans) {
                  staging.validateScansOf(modification.target().current());
                }
                return Linq4j.transform(
                    input
                        .apply(new ExtendedContext(context, Map.of(Access.VARIABLE, staging)))
                        .enumerator(),
                    row -> NaturalValues.row(inputType, row));
              });
      return Linq4j.singletonEnumerable(count);
    };
  }
}
