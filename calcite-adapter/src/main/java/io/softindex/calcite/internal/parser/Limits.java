package io.softindex.calcite.internal.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.softindex.LimitExceededException;
import io.softindex.calcite.internal.catalog.TableDefinition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/** The bounds on a statement, which keep Calcite's recursive passes within a thread's stack. */
final class Limits {
  static final int MAX_NESTING = 200;

  /** Calcite sorts out the operators of an expression in quadratic time. */
  static final int MAX_EXPRESSION_TOKENS = 20_000;

  private static final int MAX_STATEMENT_BYTES = 16 << 20;
  private static final int MAX_UTF8_BYTES_PER_CHAR = 3;

  /** The calls around an expression that are the statement's own, as in INSERT, VALUES and ROW. */
  private static final int STATEMENT_DEPTH = 4;

  /** Shorter chains keep their shape, and so their text in plans and messages. */
  private static final int LONG_CHAIN = 16;

  /**
   * The operations that a tree may have, repeats included, beyond one for each character of its
   * text.
   */
  private static final int SPARE_OPERATIONS = 20_000;

  private int operationsLeft;

  private Limits(int operations) {
    this.operationsLeft = operations;
  }

  static void checkSize(String sql) {
    if (sql.length() > MAX_STATEMENT_BYTES
        || (sql.length() > MAX_STATEMENT_BYTES / MAX_UTF8_BYTES_PER_CHAR
            && sql.getBytes(UTF_8).length > MAX_STATEMENT_BYTES)) {
      throw new LimitExceededException(
          "A statement has at most 16 MiB; pass large values as parameters, or split it");
    }
  }

  /** Checks depth and width. A long chain of AND or of OR is balanced first, so it is not deep. */
  static SqlNode checkTree(SqlNode statement, int textLength) {
    new Limits(textLength + SPARE_OPERATIONS).check(statement, MAX_NESTING + STATEMENT_DEPTH);
    return statement;
  }

  static LimitExceededException tooDeep() {
    return new LimitExceededException(
        "Expressions and queries nest at most 200 deep; split the statement");
  }

  static LimitExceededException expressionTooLong() {
    return new LimitExceededException(
        "An expression has at most 20,000 words and symbols outside lists; use IN for many values");
  }

  private void check(@Nullable SqlNode node, int room) {
    if (node instanceof SqlCall && --operationsLeft < 0) {
      throw new LimitExceededException(
          "COALESCE, NULLIF, BETWEEN and CASE repeat their first operand, and here nest so deeply in"
              + " it that the statement grows by more than 20,000 operations; flatten them");
    }
    if (node instanceof SqlNodeList list) {
      list.forEach(item -> check(item, room));
    } else if (node instanceof SqlCall call) {
      if (room == 0) {
        throw tooDeep();
      }
      if (call instanceof SqlSelect select
          && select.getSelectList().size() > TableDefinition.MAX_COLUMNS) {
        throw new LimitExceededException("A query selects at most 1,000 columns");
      }
      if (call.getKind() == SqlKind.AND || call.getKind() == SqlKind.OR) {
        balance(call);
      }
      List<SqlNode> operands = call.getOperandList();
      for (SqlNode operand : operands) {
        check(operand, room - 1);
      }
      for (SqlNode operand : operands.subList(0, repeatedOperands(call))) {
        check(operand, room - 1);
      }
    }
  }

  /** Returns how many leading operands Calcite will write out twice, as it has those of CASE. */
  private static int repeatedOperands(SqlCall call) {
    String name = call.getOperator().getName();
    if (name.equalsIgnoreCase("COALESCE") || name.equalsIgnoreCase("NULLIF")) {
      return Math.max(0, call.operandCount() - 1);
    }
    return call.getKind() == SqlKind.BETWEEN ? 1 : 0;
  }

  private static void balance(SqlCall chain) {
    Deque<SqlNode> terms = new ArrayDeque<>();
    SqlNode rest = chain;
    for (; rest.getKind() == chain.getKind(); rest = ((SqlCall) rest).operand(0)) {
      terms.addFirst(((SqlCall) rest).operand(1));
    }
    terms.addFirst(rest);
    if (terms.size() > LONG_CHAIN) {
      SqlCall balanced = (SqlCall) join(chain.getOperator(), new ArrayList<>(terms));
      chain.setOperand(0, balanced.operand(0));
      chain.setOperand(1, balanced.operand(1));
    }
  }

  private static SqlNode join(SqlOperator operator, List<SqlNode> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    int half = terms.size() / 2;
    SqlNode left = join(operator, terms.subList(0, half));
    SqlNode right = join(operator, terms.subList(half, terms.size()));
    return operator.createCall(left.getParserPosition(), left, right);
  }
}
