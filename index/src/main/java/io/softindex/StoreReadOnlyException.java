package io.softindex;

/** The store was opened read-only. */
public final class StoreReadOnlyException extends SoftException {
  /** Creates the failure with its message. */
  public StoreReadOnlyException(String message) {
    super(message, null);
  }
}
