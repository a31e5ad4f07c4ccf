package io.softindex.calcite.internal.plan;

import java.lang.ref.WeakReference;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * The syntax of the statement that Calcite's driver is planning on a thread. Only that tells UPSERT
 * from INSERT, for one. The driver makes a context for each statement, and holds it and the syntax
 * while it plans.
 */
record CurrentStatement(
    WeakReference<CalcitePrepare.Context> context, WeakReference<SqlNode> syntax) {
  private static final ThreadLocal<@Nullable CurrentStatement> LAST = new ThreadLocal<>();

  /** Remembers the statement that this thread is about to plan. */
  static void set(SqlNode statement) {
    LAST.set(
        new CurrentStatement(
            new WeakReference<>(CalcitePrepare.Dummy.peek()), new WeakReference<>(statement)));
  }

  /** Returns the statement that this thread is planning, or null if it did not come as SQL. */
  static @Nullable SqlNode get() {
    CurrentStatement last = LAST.get();
    CalcitePrepare.Context planning = CalcitePrepare.Dummy.peek();
    return last != null && planning != null && planning == last.context.get()
        ? last.syntax.get()
        : null;
  }
}
