package io.softindex.calcite.internal.direct;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.exec.RowTemplate;
import io.softindex.calcite.internal.result.Plan;
import io.softindex.calcite.internal.syntax.NamedTable;
import io.softindex.calcite.internal.syntax.Operands;
import io.softindex.calcite.internal.syntax.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the statements whose plan is plain from their syntax. It declines whatever it is not
 * sure of, mistakes included, and so leaves their meaning and their errors to Calcite.
 */
public final class DirectPlans {
  /** Calcite takes some of these for functions, even if a column has the name. */
  private static final Pattern FUNCTION_NAME =
      Pattern.compile("current_.*|localtime.*|(session|system)_user", Pattern.CASE_INSENSITIVE);

  private static final Set<Kind> WHOLE =
      EnumSet.of(Kind.TINYINT, Kind.SMALLINT, Kind.INTEGER, Kind.BIGINT);

  private DirectPlans() {}

  /** Returns the statement's plan, or null if it needs the planner. Its tree stays unchanged. */
  public static @Nullable Plan of(SqlNode statement, Catalog catalog, Operands operands) {
    if (statement instanceof SqlSelect select) {
      return select(select, catalog, operands);
    } else if (statement instanceof SqlInsert) {
      Write write = Write.of(statement, catalog, operands);
      return write.query() == null ? DirectInsert.of(write.modification()) : null;
    } else if (statement instanceof SqlUpdate update) {
      return update(update, catalog, operands);
    } else if (statement instanceof SqlDelete delete) {
      NamedTable table = NamedTable.of(catalog, delete.getTargetTable(), delete.getAlias());
      KeyMatch key = KeyMatch.of(delete.getCondition(), table, operands);
      return key != null && key.isOneKey() ? new DirectDelete(table.handle(), key) : null;
    }
    return null;
  }

  /** Returns the position of the column that an expression surely is, or -1. */
  static int column(SqlNode expression, NamedTable table) {
    return expression instanceof SqlIdentifier name
            && !FUNCTION_NAME.matcher(Util.last(name.names)).matches()
        ? table.find(name)
        : -1;
  }

  private static @Nullable Plan select(SqlSelect select, Catalog catalog, Operands operands) {
    SqlNode from = select.getFrom();
    if (from == null
        || clauses(select) != 3
        || !(aliased(from) instanceof SqlIdentifier name)
        || !name.isSimple()
        || catalog.find(name.getSimple()) == null) {
      return null;
    }
    NamedTable table = NamedTable.of(catalog, name, alias(from));
    KeyMatch keys = KeyMatch.of(select.getWhere(), table, operands);
    if (keys == null) {
      return null;
    }
    List<Integer> columns = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (SqlNode item : select.getSelectList()) {
      if (item instanceof SqlIdentifier star && star.isStar() && table.qualifies(star)) {
        for (int i = 0; i < table.definition().columns().size(); i++) {
          columns.add(i);
          names.add(table.definition().columns().get(i).name());
        }
      } else if (column(aliased(item), table) >= 0) {
        SqlIdentifier alias = alias(item);
        columns.add(column(aliased(item), table));
        names.add(Util.last((alias == null ? (SqlIdentifier) item : alias).names));
      } else {
        return null;
      }
    }
    return new DirectSelect(table.handle(), keys, columns, names);
  }

  /** Counts the parts of a SELECT, whichever a later Calcite may add. */
  private static long clauses(SqlSelect select) {
    return select.getOperandList().stream()
        .filter(part -> part != null && !(part instanceof SqlNodeList list && list.isEmpty()))
        .count();
  }

  private static SqlNode aliased(SqlNode node) {
    return alias(node) == null ? node : ((SqlCall) node).operand(0);
  }

  private static @Nullable SqlIdentifier alias(SqlNode node) {
    return node.getKind() == SqlKind.AS && ((SqlCall) node).operandCount() == 2
        ? ((SqlCall) node).operand(1)
        : null;
  }

  private static @Nullable Plan update(SqlUpdate update, Catalog catalog, Operands operands) {
    NamedTable table = NamedTable.of(catalog, update.getTargetTable(), update.getAlias());
    List<Integer> columns = table.assigned(update.getTargetColumnList());
    KeyMatch key = KeyMatch.of(update.getCondition(), table, operands);
    if (key == null
        || !key.isOneKey()
        || !Collections.disjoint(columns, table.definition().key())) {
      return null;
    }
    List<Operand> values = new ArrayList<>();
    List<Operand> amounts = new ArrayList<>();
    for (SqlNode expression : update.getSourceExpressionList()) {
      Operand value = operands.operand(expression);
      if (value == null) {
        Operand.Increment increment = increment(expression, table, operands);
        if (increment == null) {
          return null;
        }
        amounts.add(increment.amount());
        value = increment;
      }
      values.add(value);
    }
    return new DirectUpdate(
        table.handle(), key, new RowTemplate(table.definition(), columns, values), amounts);
  }

  private static Operand.@Nullable Increment increment(
      SqlNode expression, NamedTable table, Operands operands) {
    if (expression.getKind() != SqlKind.PLUS && expression.getKind() != SqlKind.MINUS) {
      return null;
    }
    SqlCall sum = (SqlCall) expression;
    int column = column(sum.operand(0), table);
    Operand amount = operands.operand(sum.operand(1));
    return column >= 0
            && amount != null
            && WHOLE.contains(table.definition().columns().get(column).type().kind())
        ? new Operand.Increment(column, sum.getKind() == SqlKind.MINUS, amount)
        : null;
  }
}
