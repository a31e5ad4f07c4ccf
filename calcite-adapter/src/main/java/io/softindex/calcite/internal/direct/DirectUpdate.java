package io.softindex.calcite.internal.direct;

import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.exec.RowTemplate;
import io.softindex.calcite.internal.exec.TableHandle;
import io.softindex.calcite.internal.result.Plan;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** {@code UPDATE} of one key with plain values and increments: a compare-and-set loop. */
final class DirectUpdate extends Plan.Change {
  private final TableHandle handle;
  private final KeyMatch match;
  private final RowTemplate assignments;
  private final Operand[] amounts;

  DirectUpdate(TableHandle handle, KeyMatch match, RowTemplate assignments, List<Operand> amounts) {
    this.handle = handle;
    this.match = match;
    this.assignments = assignments;
    this.amounts = amounts.toArray(Operand[]::new);
  }

  @Override
  public boolean accepts(@Nullable Object[] arguments) {
    for (Operand amount : amounts) {
      Object value = amount.value(arguments, Operand.NO_INPUT);
      if (value != null && !KeyMatch.isWhole(value)) {
        return false;
      }
    }
    return match.accepts(arguments);
  }

  @Override
  public long run(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    StoredTable table = handle.writable();
    byte[] key = match.key(table, arguments);
    if (key == null) {
      return 0;
    }
    for (byte[] old; (old = access.get(table, key)) != null; ) {
      @Nullable Object[] row = handle.naturalRow(key, old);
      byte[] value = table.encode(table.fromJava(assignments.changedRow(arguments, row, row)));
      if (access.replace(table, key, old, value)) {
        return 1;
      }
    }
    return 0;
  }
}
