package io.softindex;

/** The file is cut off or fails a checksum. It is unchanged; see {@link SoftStore#salvage}. */
public final class StoreDamagedException extends SoftException {
  /** Creates the failure with its message. */
  public StoreDamagedException(String message) {
    super(message, null);
  }
}
