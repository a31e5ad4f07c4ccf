package io.softindex.calcite.internal.plan;

import static org.apache.calcite.sql.parser.SqlParserPos.ZERO;

import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.syntax.Operands;
import io.softindex.calcite.internal.syntax.Write;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlMerge;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlTableRef;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.util.Holder;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Does for a write to one of our tables what is too late once Calcite's driver has turned its
 * syntax into operators. The driver shows the syntax only to hooks, which are JVM-wide; statements
 * about other tables pass untouched.
 */
final class StockStatements {
  static {
    watch();
  }

  private StockStatements() {}

  /** Starts watching, unless that has begun. */
  static void install() {}

  @SuppressWarnings("deprecation") // The successor is for one thread, and any thread may connect.
  private static void watch() {
    Consumer<Object[]> parsed = textAndTree -> see((SqlNode) textAndTree[1]);
    Consumer<Holder<SqlToRelConverter.Config>> converting = StockStatements::keepMergeJoinPlain;
    Hook.PARSE_TREE.add(parsed);
    Hook.SQL2REL_CONVERTER_CONFIG_BUILDER.add(converting);
  }

  private static void see(SqlNode tree) {
    SqlNode statement = tree instanceof SqlExplain explain ? explain.getExplicandum() : tree;
    CurrentStatement.set(statement);
    StoredTable target = ourTable(targetName(statement));
    if (target != null) {
      checkLiterals(statement, target, Operands.of(statement));
      if (statement instanceof SqlMerge merge && merge.getInsertCall() != null) {
        shieldSource(merge);
      }
    }
  }

  private static @Nullable SqlNode targetName(SqlNode statement) {
    if (statement instanceof SqlInsert insert) {
      return insert.getTargetTable();
    } else if (statement instanceof SqlUpdate update) {
      return update.getTargetTable();
    }
    return statement instanceof SqlMerge merge ? merge.getTargetTable() : null;
  }

  /** Refuses a literal that does not fit its column, before Calcite cuts it to fit. */
  private static void checkLiterals(@Nullable SqlNode write, StoredTable table, Operands operands) {
    if (write instanceof SqlMerge merge) {
      checkLiterals(merge.getInsertCall(), table, operands);
      checkLiterals(merge.getUpdateCall(), table, operands);
    } else if (write instanceof SqlUpdate update) {
      checkRow(update.getTargetColumnList(), update.getSourceExpressionList(), table, operands);
    } else if (write instanceof SqlInsert insert
        && insert.getSource().getKind() == SqlKind.VALUES) {
      for (SqlNode row : ((SqlCall) insert.getSource()).getOperandList()) {
        checkRow(insert.getTargetColumnList(), ((SqlCall) row).getOperandList(), table, operands);
      }
    }
  }

  /** Leaves unknown columns, and lists of unequal length, for Calcite to report. */
  private static void checkRow(
      @Nullable SqlNodeList names, List<SqlNode> values, StoredTable table, Operands operands) {
    int width = names == null ? table.definition().columns().size() : names.size();
    for (int i = 0; width == values.size() && i < width; i++) {
      int column =
          names == null
              ? i
              : table.definition().indexOf(Util.last(((SqlIdentifier) names.get(i)).names));
      if (column >= 0
          && operands.operand(values.get(i)) instanceof Operand.Constant literal
          && literal.value() != null) {
        table.checkFits(column, literal.value());
      }
    }
  }

  /**
   * Calcite takes the columns of WHEN NOT MATCHED from under the source's own projection, if it has
   * one, and so inserts the wrong ones. A limit that is never reached keeps the two apart.
   */
  private static void shieldSource(SqlMerge merge) {
    SqlNode source = merge.getSourceTableRef();
    if (ourTable(source.getKind() == SqlKind.AS ? ((SqlCall) source).operand(0) : source) == null) {
      SqlSelect limited = (SqlSelect) Write.select(List.of(SqlIdentifier.star(ZERO)), source, null);
      limited.setFetch(SqlLiteral.createExactNumeric(Integer.toString(Integer.MAX_VALUE), ZERO));
      String alias = SqlValidatorUtil.alias(source);
      merge.setSourceTableRef(alias == null ? limited : SqlValidatorUtil.addAlias(limited, alias));
    }
  }

  /**
   * Calcite adds a column to the source for each expression in ON, and then skips as many of the
   * target's.
   */
  private static void keepMergeJoinPlain(Holder<SqlToRelConverter.Config> conversion) {
    if (CurrentStatement.get() instanceof SqlMerge merge
        && ourTable(merge.getTargetTable()) != null) {
      conversion.accept(
          config ->
              config.addRelBuilderConfigTransform(joins -> joins.withPushJoinCondition(false)));
    }
  }

  private static @Nullable StoredTable ourTable(@Nullable SqlNode reference) {
    if (reference instanceof SqlTableRef hinted) {
      return ourTable(hinted.operand(0));
    }
    CalcitePrepare.Context context = CalcitePrepare.Dummy.peek(); // Null without a connection.
    if (context == null || !(reference instanceof SqlIdentifier name)) {
      return null;
    }
    RelOptTable found =
        new CalciteCatalogReader(
                context.getRootSchema(),
                context.getDefaultSchemaPath(),
                context.getTypeFactory(),
                context.config())
            .getTable(name.names);
    SoftTable table = found == null ? null : found.unwrap(SoftTable.class);
    return table == null ? null : table.handle().current();
  }
}
