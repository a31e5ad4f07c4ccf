package io.softindex;

/** Something is larger than the limit that the message names. The call had no effect. */
public final class LimitExceededException extends SoftException {
  /** Creates the failure with its message. */
  public LimitExceededException(String message) {
    super(message, null);
  }
}
