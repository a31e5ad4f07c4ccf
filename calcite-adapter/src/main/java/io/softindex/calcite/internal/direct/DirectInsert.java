package io.softindex.calcite.internal.direct;

import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.Modification;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.exec.RowTemplate;
import io.softindex.calcite.internal.exec.TableHandle;
import io.softindex.calcite.internal.result.Plan;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;

/** {@code INSERT} or {@code UPSERT} of one row of plain values: one write to the index. */
final class DirectInsert extends Plan.Change {
  private final TableHandle handle;
  private final RowTemplate template;
  private final boolean overwrites;

  private DirectInsert(TableHandle handle, RowTemplate template, boolean overwrites) {
    this.handle = handle;
    this.template = template;
    this.overwrites = overwrites;
  }

  /** Returns the plan for any number of rows of plain values. */
  static Plan of(Modification modification) {
    RowTemplate first = modification.inserts().get(0);
    boolean upsert = modification.kind() == Modification.Kind.UPSERT;
    if (modification.inserts().size() == 1 && (!upsert || first.isComplete())) {
      return new DirectInsert(modification.target(), first, upsert);
    }
    return new Plan.Change() {
      @Override
      public long run(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
        return modification.run(
            access, arguments, staging -> Linq4j.singletonEnumerator(Operand.NO_INPUT));
      }
    };
  }

  @Override
  public long run(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    StoredTable table = handle.writable();
    @Nullable Object[] row = table.fromJava(template.newRow(arguments, Operand.NO_INPUT));
    byte[] key = table.newKey(row);
    if (overwrites) {
      access.put(table, key, table.encode(row));
    } else if (!access.insert(table, key, table.encode(row))) {
      throw table.duplicateKey(key);
    }
    return 1;
  }
}
