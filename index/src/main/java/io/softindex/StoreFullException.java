package io.softindex;

/** The file cannot grow. The write had no effect, and writes work again once there is room. */
public final class StoreFullException extends SoftException {
  /** Creates the failure with its message and cause. */
  public StoreFullException(String message, Throwable cause) {
    super(message, cause);
  }
}
