package io.softindex;

/** The file is not a store, or has a format that this release does not read. It is unchanged. */
public final class StoreFormatException extends SoftException {
  /** Creates the failure with its message. */
  public StoreFormatException(String message) {
    super(message, null);
  }
}
