package io.softindex.calcite;

import io.softindex.SoftException;
import org.jspecify.annotations.Nullable;

/** The root of the failures of SQL statements. A statement that fails has had no effect. */
public abstract class SoftSqlException extends SoftException {
  SoftSqlException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
