package io.softindex.calcite.internal.shell.text;

import io.softindex.SoftException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A script, a command or a CSV file cannot be used as it is. */
public final class InputException extends SoftException {
  /** Creates the failure with its message. */
  public InputException(String message) {
    super(message, null);
  }

  /** Creates the failure with its message and cause. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Returns a failure at a line of a file. */
  public static InputException at(String file, long line, String problem) {
    return new InputException(file + ", line " + line + ": " + problem);
  }

  /** Words a failure to read a file. */
  public static InputException unreadable(String file, IOException failure) {
    String reason = failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      reason = "no such file; check the path";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof EOFException) {
      reason = "the compressed file is cut off";
    }
    return new InputException("Cannot read " + file + ": " + reason, failure);
  }
}
