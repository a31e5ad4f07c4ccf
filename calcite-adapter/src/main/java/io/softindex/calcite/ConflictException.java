package io.softindex.calcite;

/** Another writer changed a row that a transaction had read or written. Run it again. */
public final class ConflictException extends SoftSqlException {
  /** Creates the failure with its message. */
  public ConflictException(String message) {
    super(message, null);
  }
}
