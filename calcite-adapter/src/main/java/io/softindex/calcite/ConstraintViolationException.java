package io.softindex.calcite;

/** A row would repeat a primary key, or put NULL in a NOT NULL column. */
public final class ConstraintViolationException extends SoftSqlException {
  /** Creates the failure with its message. */
  public ConstraintViolationException(String message) {
    super(message, null);
  }
}
