package io.softindex.bench.sql;

import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;

/** {@code id = ?} or {@code id = 7} on a {@link MapTable}, compiled to one call of the map. */
final class MapLookup extends TableScan implements EnumerableRel {
  static final RelOptRule RULE =
      ConverterRule.Config.INSTANCE
          .withConversion(
              LogicalFilter.class, Convention.NONE, EnumerableConvention.INSTANCE, "MapLookupRule")
          .withRuleFactory(Rule::new)
          .toRule(Rule.class);

  private final Expression key;

  private MapLookup(TableScan scan, Expression key) {
    super(
        scan.getCluster(),
        scan.getTraitSet().replace(EnumerableConvention.INSTANCE),
        List.of(),
        scan.getTable());
    this.key = key;
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    Expression map = implementor.stash(table.unwrapOrThrow(MapTable.class), MapTable.class);
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        Blocks.toBlock(Expressions.call(map, "lookup", Expressions.convert_(key, Long.class))));
  }

  private static final class Rule extends ConverterRule {
    Rule(Config config) {
      super(config);
    }

    @Override
    public @Nullable RelNode convert(RelNode rel) {
      LogicalFilter filter = (LogicalFilter) rel;
      if (filter.getInput().stripped() instanceof MapTable.Scan scan
          && filter.getCondition() instanceof RexCall test
          && test.isA(SqlKind.EQUALS)
          && test.getOperands().get(0) instanceof RexInputRef column
          && column.getIndex() == 0) {
        return new MapLookup(scan, translate(test.getOperands().get(1)));
      }
      return null;
    }

    private static Expression translate(RexNode id) {
      return id instanceof RexDynamicParam param
          ? Expressions.call(
              DataContext.ROOT,
              BuiltInMethod.DATA_CONTEXT_GET.method,
              Expressions.constant(param.getName()))
          : Expressions.box(Expressions.constant(RexLiteral.numberValue(id).longValue()));
    }
  }
}
