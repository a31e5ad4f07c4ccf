package io.softindex;

/** The operating system refused to open, read or write a file. */
public final class StoreIoException extends SoftException {
  /** Creates the failure with its message and cause. */
  public StoreIoException(String message, Throwable cause) {
    super(message, cause);
  }
}
