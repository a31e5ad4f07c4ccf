package io.softindex.calcite.internal.result;

import io.softindex.calcite.internal.exec.Access;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A statement that is ready to run on the tables that it was planned for. Thread-safe. */
public abstract class Plan {
  /** Returns whether this plan is the right one for arguments of these types, and for now. */
  public boolean accepts(@Nullable Object[] arguments) {
    return true;
  }

  /** A plan that gives rows. */
  public abstract static class Query extends Plan {
    /** Starts the query. */
    public abstract ResultRows start(
        Access access, @Nullable Object[] arguments, AtomicBoolean cancelled);
  }

  /** A plan that changes rows. */
  public abstract static class Change extends Plan {
    /** Runs the statement, and returns the number of rows that it changed. */
    public abstract long run(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled);
  }
}
