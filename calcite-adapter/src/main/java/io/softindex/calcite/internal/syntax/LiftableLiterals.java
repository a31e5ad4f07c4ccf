package io.softindex.calcite.internal.syntax;

import java.util.ArrayList;
import java.util.List;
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
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Finds the literals that mean nothing but their value: those compared with a column in WHERE or
 * ON, and those stored in a column or added to one by SET. Anywhere else a literal may be a
 * position, a limit or a precision, or shape the type of a result.
 */
final class LiftableLiterals extends SqlBasicVisitor<@Nullable Void> {
  private final List<SqlLiteral> found = new ArrayList<>();

  private LiftableLiterals() {}

  static List<SqlLiteral> in(SqlNode statement) {
    LiftableLiterals search = new LiftableLiterals();
    if (!statement.isA(SqlKind.DDL) && statement.getKind() != SqlKind.EXPLAIN) {
      statement.accept(search);
    }
    return search.found;
  }

  @Override
  public @Nullable Void visit(SqlCall call) {
    if (call instanceof SqlSelect select) {
      condition(select.getWhere());
    } else if (call instanceof SqlJoin join) {
      condition(join.getCondition());
    } else if (call instanceof SqlDelete delete) {
      condition(delete.getCondition());
    } else if (call instanceof SqlMerge merge) {
      condition(merge.getCondition());
    } else if (call instanceof SqlUpdate update) {
      condition(update.getCondition());
      update.getSourceExpressionList().forEach(this::assigned);
    } else if (call instanceof SqlInsert insert && insert.getSource().getKind() == SqlKind.VALUES) {
      ((SqlCall) insert.getSource()).getOperandList().forEach(this::values);
    }
    return super.visit(call);
  }

  private void condition(@Nullable SqlNode node) {
    if (!(node instanceof SqlCall call)) {
      return;
    }
    List<SqlNode> operands = call.getOperandList();
    switch (call.getKind()) {
      case AND, OR, NOT -> operands.forEach(this::condition);
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL -> {
        if (isColumns(operands.get(0)) || isColumns(operands.get(1))) {
          operands.forEach(this::values);
        }
      }
      case IN, NOT_IN, BETWEEN, LIKE -> {
        if (isColumns(operands.get(0))) {
          operands.forEach(this::values);
        }
      }
      default -> {}
    }
  }

  private void assigned(SqlNode value) {
    boolean sum = value.getKind() == SqlKind.PLUS || value.getKind() == SqlKind.MINUS;
    values(sum && isColumns(((SqlCall) value).operand(0)) ? ((SqlCall) value).operand(1) : value);
  }

  /** Takes a literal, or those of a list or a row. */
  private void values(SqlNode node) {
    if (node instanceof SqlLiteral literal) {
      found.add(literal);
    } else if (node instanceof SqlNodeList list) {
      list.forEach(this::values);
    } else if (node.getKind() == SqlKind.ROW) {
      ((SqlCall) node).getOperandList().forEach(this::values);
    }
  }

  private static boolean isColumns(SqlNode node) {
    return node instanceof SqlIdentifier
        || (node.getKind() == SqlKind.ROW
            && ((SqlCall) node)
                .getOperandList().stream().allMatch(SqlIdentifier.class::isInstance));
  }
}
