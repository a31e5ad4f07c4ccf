package io.softindex;

/**
 * A flush or a write failed half-way, so the store refuses further writes until it is opened again.
 * Lookups go on. The write that failed may or may not be there at the next open.
 */
public final class StoreFailedException extends SoftException {
  /** Creates the failure with its message and cause. */
  public StoreFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
