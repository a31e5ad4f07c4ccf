package io.softindex;

/** The file is open already, in this process or another. */
public final class StoreLockedException extends SoftException {
  /** Creates the failure with its message. */
  public StoreLockedException(String message) {
    super(message, null);
  }
}
