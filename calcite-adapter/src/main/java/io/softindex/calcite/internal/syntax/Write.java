package io.softindex.calcite.internal.syntax;

import static org.apache.calcite.sql.parser.SqlParserPos.ZERO;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.exec.Modification;
import io.softindex.calcite.internal.exec.Modification.Kind;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.exec.RowTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlMerge;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * A statement that writes, split into a plain query and what to do with each of its rows. Calcite
 * thus never learns which column a value is for, and cannot cut, round or pad it to fit.
 *
 * @param query gives the modification's input; null if it has nothing to read or compute
 * @param width how many columns the query must have
 */
public record Write(Modification modification, @Nullable SqlNode query, int width) {
  /** Splits an INSERT, UPSERT, UPDATE, DELETE or MERGE, and leaves its tree unchanged. */
  public static Write of(SqlNode statement, Catalog catalog, Operands operands) {
    if (statement instanceof SqlInsert insert) {
      return new Splitter(catalog, insert.getTargetTable(), null, operands).insert(insert);
    } else if (statement instanceof SqlUpdate update) {
      return new Splitter(catalog, update.getTargetTable(), update.getAlias(), operands)
          .change(update, update.getCondition());
    } else if (statement instanceof SqlDelete delete) {
      return new Splitter(catalog, delete.getTargetTable(), delete.getAlias(), operands)
          .change(null, delete.getCondition());
    }
    SqlMerge merge = (SqlMerge) statement;
    return new Splitter(catalog, merge.getTargetTable(), merge.getAlias(), operands).merge(merge);
  }

  /** Returns {@code SELECT columns FROM from WHERE where}. */
  public static SqlNode select(
      List<SqlNode> columns, @Nullable SqlNode from, @Nullable SqlNode where) {
    return new SqlSelect(
        ZERO,
        null,
        new SqlNodeList(columns, ZERO),
        from,
        where,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** Refuses a query that has turned out to have another number of columns. */
  public void checkWidth(int actual) {
    checkWidth(modification.target().definition(), width, actual);
  }

  private static void checkWidth(TableDefinition table, int columns, int values) {
    if (columns != values) {
      throw new InvalidStatementException(
          "The statement has "
              + values
              + (values == 1 ? " value for " : " values for ")
              + columns
              + (columns == 1 ? " column of " : " columns of ")
              + table.name()
              + "; list the columns that they are for");
    }
  }

  private static final class Splitter {
    /** A column that is NULL only where an outer join found no row of a table without a key. */
    private static final String MATCHED = "$matched";

    private final SqlNode name;
    private final NamedTable target;
    private final TableDefinition table;
    private final Operands operands;
    private final List<SqlNode> selected = new ArrayList<>();
    private int width;

    Splitter(Catalog catalog, SqlNode name, @Nullable SqlIdentifier alias, Operands operands) {
      this.name = name;
      this.target = NamedTable.of(catalog, name, alias);
      this.table = target.definition();
      this.operands = operands;
    }

    Write insert(SqlInsert insert) {
      if (insert.getSource().getKind() == SqlKind.VALUES) {
        List<RowTemplate> rows = newRows(insert, UnaryOperator.identity());
        return new Write(
            Modification.adding(insert.isUpsert(), target.handle(), rows),
            selected.isEmpty() ? null : select(selected, null, null),
            width);
      }
      List<Integer> columns = columns(insert);
      List<Operand> fields =
          IntStream.range(0, columns.size()).<Operand>mapToObj(Operand.Field::new).toList();
      List<RowTemplate> row = List.of(new RowTemplate(table, columns, fields));
      return new Write(
          Modification.adding(insert.isUpsert(), target.handle(), row),
          insert.getSource(),
          columns.size());
    }

    Write change(@Nullable SqlUpdate update, @Nullable SqlNode where) {
      int oldTo = selectOldRow(0);
      RowTemplate set = update == null ? null : assignments(update, UnaryOperator.identity());
      Kind kind = update == null ? Kind.DELETE : Kind.UPDATE;
      return new Write(
          new Modification(kind, target.handle(), List.of(), set, 0, oldTo),
          select(selected, as(name, target.alias()), where),
          width);
    }

    Write merge(SqlMerge merge) {
      int oldTo = selectOldRow(table.hasKey() ? 0 : 1);
      SqlUpdate update = merge.getUpdateCall();
      SqlInsert insert = merge.getInsertCall();
      SqlNode source = merge.getSourceTableRef();
      RowTemplate set = update == null ? null : assignments(update, value -> only(true, value));
      List<RowTemplate> rows =
          insert == null ? List.of() : newRows(insert, v -> only(false, ofSource(v, source)));
      SqlNode marked =
          table.hasKey()
              ? name
              : select(
                  List.of(
                      SqlIdentifier.star(ZERO), as(SqlLiteral.createBoolean(true, ZERO), MATCHED)),
                  name,
                  null);
      SqlNode join =
          new SqlJoin(
              ZERO,
              source,
              SqlLiteral.createBoolean(false, ZERO),
              (insert == null ? JoinType.INNER : JoinType.LEFT).symbol(ZERO),
              as(marked, target.alias()),
              JoinConditionType.ON.symbol(ZERO),
              merge.getCondition());
      return new Write(
          new Modification(Kind.MERGE, target.handle(), rows, set, 0, oldTo),
          select(selected, join, null),
          width);
    }

    private int selectOldRow(int markers) {
      selected.add(SqlIdentifier.star(List.of(target.alias(), ""), ZERO, List.of(ZERO, ZERO)));
      width = table.columns().size() + markers;
      return width;
    }

    private List<Integer> columns(SqlInsert insert) {
      SqlNodeList named = insert.getTargetColumnList();
      return named == null
          ? IntStream.range(0, table.columns().size()).boxed().toList()
          : target.assigned(named);
    }

    private List<RowTemplate> newRows(SqlInsert insert, UnaryOperator<SqlNode> computed) {
      List<Integer> columns = columns(insert);
      List<RowTemplate> rows = new ArrayList<>();
      for (SqlNode row : ((SqlCall) insert.getSource()).getOperandList()) {
        rows.add(template(columns, ((SqlCall) row).getOperandList(), computed));
      }
      return rows;
    }

    private RowTemplate assignments(SqlUpdate update, UnaryOperator<SqlNode> computed) {
      return template(
          target.assigned(update.getTargetColumnList()),
          update.getSourceExpressionList(),
          computed);
    }

    private RowTemplate template(
        List<Integer> columns, List<SqlNode> values, UnaryOperator<SqlNode> computed) {
      checkWidth(table, columns.size(), values.size());
      List<Operand> cells = new ArrayList<>();
      for (SqlNode value : values) {
        Operand cell =
            value.getKind() == SqlKind.DEFAULT
                ? new Operand.Default(table.columns().get(columns.get(cells.size())))
                : operands.operand(value);
        if (cell == null) {
          selected.add(computed.apply(value));
          cell = new Operand.Field(width++);
        }
        cells.add(cell);
      }
      return new RowTemplate(table, columns, cells);
    }

    /** Keeps a value of one clause of a MERGE from being computed, and failing, for the other. */
    private SqlNode only(boolean matched, SqlNode value) {
      String marker = table.hasKey() ? table.columns().get(table.key().get(0)).name() : MATCHED;
      SqlNode test =
          (matched ? SqlStdOperatorTable.IS_NOT_NULL : SqlStdOperatorTable.IS_NULL)
              .createCall(ZERO, new SqlIdentifier(List.of(target.alias(), marker), ZERO));
      return SqlCase.createSwitched(
          value.getParserPosition(), null, SqlNodeList.of(test), SqlNodeList.of(value), null);
    }

    /** WHEN NOT MATCHED sees the source alone, so the target's names must not compete with it. */
    private SqlNode ofSource(SqlNode value, SqlNode source) {
      String alias = SqlValidatorUtil.alias(source);
      SqlNode qualified =
          value.accept(
              new SqlShuttle() {
                @Override
                public @Nullable SqlNode visit(SqlCall call) {
                  return call.isA(SqlKind.QUERY) ? call : super.visit(call);
                }

                @Override
                public SqlNode visit(SqlIdentifier column) {
                  return alias != null && column.isSimple() && target.find(column) >= 0
                      ? column.add(0, alias, column.getParserPosition())
                      : column;
                }
              });
      return qualified == null ? value : qualified;
    }

    private static SqlNode as(SqlNode node, String alias) {
      return SqlStdOperatorTable.AS.createCall(ZERO, node, new SqlIdentifier(alias, ZERO));
    }
  }
}
