package io.softindex.calcite;

/** The statement names a table, column or function that does not exist. */
public final class UnknownNameException extends SoftSqlException {
  /** Creates the failure with its message. */
  public UnknownNameException(String message) {
    super(message, null);
  }
}
