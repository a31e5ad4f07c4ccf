package io.softindex.calcite;

/** A value does not fit its column or type, or a computation has no result. */
public final class BadDataException extends SoftSqlException {
  /** Creates the failure with its message. */
  public BadDataException(String message) {
    super(message, null);
  }

  /** Creates the failure with its message and cause. */
  public BadDataException(String message, Throwable cause) {
    super(message, cause);
  }
}
