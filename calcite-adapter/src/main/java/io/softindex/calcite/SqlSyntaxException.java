package io.softindex.calcite;

/** The text is not a statement of our SQL. */
public final class SqlSyntaxException extends SoftSqlException {
  private final String reason;
  private final int line;
  private final int column;

  /** Creates the failure with what is wrong and where. */
  public SqlSyntaxException(String reason, int line, int column) {
    super("Syntax error at line " + line + ", column " + column + ": " + reason, null);
    this.reason = reason;
    this.line = line;
    this.column = column;
  }

  /** Returns what is wrong, without its position. */
  public String reason() {
    return reason;
  }

  /** Returns the line within the statement, from 1. */
  public int line() {
    return line;
  }

  /** Returns the column within the line, from 1. */
  public int column() {
    return column;
  }
}
