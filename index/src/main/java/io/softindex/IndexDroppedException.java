package io.softindex;

/** The index has been dropped. */
public final class IndexDroppedException extends SoftException {
  /** Creates the failure with its message. */
  public IndexDroppedException(String message) {
    super(message, null);
  }
}
