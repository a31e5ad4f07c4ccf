package io.softindex.calcite.internal.direct;

import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.TableHandle;
import io.softindex.calcite.internal.result.Plan;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** {@code DELETE} of one key: one write to the index. */
final class DirectDelete extends Plan.Change {
  private final TableHandle handle;
  private final KeyMatch match;

  DirectDelete(TableHandle handle, KeyMatch match) {
    this.handle = handle;
    this.match = match;
  }

  @Override
  public boolean accepts(@Nullable Object[] arguments) {
    return match.accepts(arguments);
  }

  @Override
  public long run(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    StoredTable table = handle.writable();
    byte[] key = match.key(table, arguments);
    return key != null && access.remove(table, key) ? 1 : 0;
  }
}
