package io.softindex.calcite.internal.plan;

import static java.util.Objects.requireNonNullElse;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.exec.Modification;
import io.softindex.calcite.internal.exec.Modification.Kind;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.exec.RowTemplate;
import io.softindex.calcite.internal.exec.TableHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableModify;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.ConvertToChecked;
import org.apache.calcite.util.ImmutableIntList;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Turns the writes that another's Calcite has planned into {@link SoftModify}. Their input is:
 *
 * <pre>
 * INSERT   new row
 * DELETE             old row
 * UPDATE             old row, SET values
 * MERGE    [new row] [old row, SET values]   as it has WHEN NOT MATCHED and WHEN MATCHED
 * </pre>
 */
final class StockWrites {
  private StockWrites() {}

  /** Returns null for the table of another adapter. */
  static @Nullable RelNode convert(TableModify modify) {
    SoftTable table = modify.getTable().unwrap(SoftTable.class);
    if (table == null) {
      return null;
    }
    RelNode input = modify.getInput();
    if (modify.isMerge() && setColumns(modify).isEmpty()) {
      input = unmatchedOnly(input);
    }
    input = withCheckedArithmetic(withRawParameters(input));
    return new SoftModify(
        RelOptRule.convert(input, input.getCluster().traitSetOf(EnumerableConvention.INSTANCE)),
        modify.getTable().getQualifiedName(),
        modification(modify, table.handle()));
  }

  private static Modification modification(TableModify modify, TableHandle target) {
    TableDefinition table = target.definition();
    int width = table.columns().size();
    List<Integer> everyColumn = ImmutableIntList.identity(width);
    if (modify.isInsert()) {
      SqlInsert upsert =
          CurrentStatement.get() instanceof SqlInsert insert && insert.isUpsert() ? insert : null;
      SqlNodeList named = upsert == null ? null : upsert.getTargetColumnList();
      List<Integer> columns =
          named == null
              ? everyColumn
              : named.stream()
                  .map(n -> table.indexOf(Util.last(((SqlIdentifier) n).names)))
                  .toList();
      return Modification.adding(upsert != null, target, List.of(fields(table, columns, columns)));
    }
    List<Integer> set = setColumns(modify).stream().map(table::indexOf).toList();
    int end = modify.getInput().getRowType().getFieldCount();
    int oldTo = end - set.size();
    int oldFrom = modify.isMerge() && set.isEmpty() ? oldTo : oldTo - width;
    return new Modification(
        Kind.valueOf(modify.getOperation().name()),
        target,
        oldFrom > 0 ? List.of(fields(table, everyColumn, everyColumn)) : List.of(),
        set.isEmpty() ? null : fields(table, set, IntStream.range(oldTo, end).boxed().toList()),
        oldFrom,
        oldTo);
  }

  private static List<String> setColumns(TableModify modify) {
    return requireNonNullElse(modify.getUpdateColumnList(), List.of());
  }

  private static RowTemplate fields(
      TableDefinition table, List<Integer> columns, List<Integer> fields) {
    return new RowTemplate(
        table, columns, fields.stream().<Operand>map(Operand.Field::new).toList());
  }

  /**
   * Without WHEN MATCHED, Calcite's outer join passes matched rows on with nothing to mark them.
   */
  private static RelNode unmatchedOnly(RelNode input) {
    RelNode rel = ScanChain.original(input);
    if (rel instanceof Join join && join.getJoinType() == JoinRelType.LEFT) {
      return join.copy(
          join.getTraitSet(),
          join.getCondition(),
          join.getLeft(),
          join.getRight(),
          JoinRelType.ANTI,
          false);
    }
    if (rel instanceof Project project) {
      RelNode below = unmatchedOnly(project.getInput());
      if (RelOptUtil.InputFinder.bits(project.getProjects(), null).length()
          <= below.getRowType().getFieldCount()) {
        return project.copy(
            project.getTraitSet(), below, project.getProjects(), project.getRowType());
      }
    }
    throw new InvalidStatementException(
        "This MERGE cannot tell which rows matched; add WHEN MATCHED, or write INSERT ... WHERE"
            + " NOT EXISTS");
  }

  /**
   * Lets numeric parameters through untyped, since Calcite would wrap them to the column's type.
   */
  private static RelNode withRawParameters(RelNode input) {
    RelNode rel = ScanChain.original(input);
    if (rel instanceof Union union && union.all) {
      List<RelNode> rows = union.getInputs().stream().map(StockWrites::withRawParameters).toList();
      return rows.equals(union.getInputs()) ? input : LogicalUnion.create(rows, true);
    }
    if (!(rel instanceof Project project)) {
      return input;
    }
    // A column list puts a projection that only reorders on top of the rows of VALUES.
    boolean reorders =
        project.getProjects().stream()
            .allMatch(value -> value instanceof RexInputRef || !RexUtil.containsInputRef(value));
    RelNode below =
        reorders && ScanChain.original(project.getInput()) instanceof Union
            ? withRawParameters(project.getInput())
            : project.getInput();
    List<RexNode> values = new ArrayList<>();
    for (RexNode value : project.getProjects()) {
      values.add(
          value instanceof RexInputRef field
              ? RexInputRef.of(field.getIndex(), below.getRowType())
              : raw(value, project.getCluster().getRexBuilder()));
    }
    return below == project.getInput() && values.equals(project.getProjects())
        ? input
        : LogicalProject.create(
            below, List.of(), values, project.getRowType().getFieldNames(), Set.of());
  }

  private static RexNode raw(RexNode value, RexBuilder rex) {
    RelDataTypeFactory types = rex.getTypeFactory();
    if (RexUtil.removeNullabilityCast(types, value) instanceof RexDynamicParam parameter
        && SqlTypeUtil.isNumeric(parameter.getType())) {
      RelDataType any = types.createTypeWithNullability(types.createSqlType(SqlTypeName.ANY), true);
      return rex.makeDynamicParam(any, parameter.getIndex());
    }
    return value;
  }

  /** Makes the arithmetic that computes the values to store fail rather than wrap. */
  private static RelNode withCheckedArithmetic(RelNode input) {
    if (ScanChain.original(input) instanceof Project project) {
      RelNode checked =
          new ConvertToChecked(input.getCluster().getRexBuilder(), true).visit(project);
      return checked == project ? input : checked;
    }
    return input;
  }
}
