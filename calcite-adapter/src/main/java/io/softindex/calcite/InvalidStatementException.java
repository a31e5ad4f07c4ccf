package io.softindex.calcite;

/** The statement is well formed, but makes no sense here or asks for what is not supported. */
public final class InvalidStatementException extends SoftSqlException {
  /** Creates the failure with its message. */
  public InvalidStatementException(String message) {
    super(message, null);
  }

  /** Creates the failure with its message and cause. */
  public InvalidStatementException(String message, Throwable cause) {
    super(message, cause);
  }
}
