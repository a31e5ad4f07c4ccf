package io.softindex.calcite.internal.plan;

import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlInsert;
import org.jspecify.annotations.Nullable;

/**
 * Tells UPSERT from INSERT under the stock driver. Only the syntax tree knows the difference, and
 * the one place where the driver shows that tree is a hook.
 */
final class UpsertMark {
  private static final ThreadLocal<@Nullable Parsed> LAST = new ThreadLocal<>();

  static {
    Consumer<Object[]> watcher = textAndTree -> note(textAndTree[1]);
    Hook.PARSE_TREE.add(watcher);
  }

  /** The driver makes a context for each statement, and holds the tree while it plans. */
  private record Parsed(
      WeakReference<CalcitePrepare.Context> context, WeakReference<SqlInsert> upsert) {}

  private UpsertMark() {}

  /** Starts watching, unless that has begun. */
  static void install() {}

  /** Returns the statement that this thread is planning, if it is an UPSERT. */
  static @Nullable SqlInsert current() {
    Parsed last = LAST.get();
    CalcitePrepare.Context planning = last == null ? null : last.context().get();
    return last != null && planning != null && planning == CalcitePrepare.Dummy.peek()
        ? last.upsert().get()
        : null;
  }

  private static void note(Object tree) {
    Object statement = tree instanceof SqlExplain explain ? explain.getExplicandum() : tree;
    if (statement instanceof SqlInsert insert && insert.isUpsert()) {
      LAST.set(
          new Parsed(
              new WeakReference<>(CalcitePrepare.Dummy.peek()), new WeakReference<>(insert)));
    } else {
      LAST.remove();
    }
  }
}
