package io.softindex;

/** The store has been closed. */
public final class StoreClosedException extends SoftException {
  /** Creates the failure with its message. */
  public StoreClosedException(String message) {
    super(message, null);
  }
}
