package io.softindex;

import org.jspecify.annotations.Nullable;

/** The root of every failure that soft-index reports. The message says what to do next. */
public abstract class SoftException extends RuntimeException {
  /** Creates a failure with its message and its cause, if it has one. */
  protected SoftException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
