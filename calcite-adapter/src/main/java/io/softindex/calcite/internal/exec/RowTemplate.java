package io.softindex.calcite.internal.exec;

import io.softindex.calcite.internal.catalog.TableDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a statement gives to some columns of a row. Immutable. */
public final class RowTemplate {
  private final Operand[] cells;

  /** Whether the statement names the column. The cell of one that it omits is its default. */
  private final boolean[] named;

  /** Gives each of {@code columns} the operand at the same place in {@code values}. */
  public RowTemplate(TableDefinition table, List<Integer> columns, List<Operand> values) {
    cells = table.columns().stream().map(Operand.Default::new).toArray(Operand[]::new);
    named = new boolean[cells.length];
    for (int i = 0; i < columns.size(); i++) {
      cells[columns.get(i)] = values.get(i);
      named[columns.get(i)] = true;
    }
  }

  /** Returns a new row of natural values, with defaults for the omitted columns. */
  public @Nullable Object[] newRow(@Nullable Object[] arguments, @Nullable Object[] input) {
    @Nullable Object[] row = new Object[cells.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = cells[i].value(arguments, input);
    }
    return row;
  }

  /** Returns a new row of natural values, in which the omitted columns are those of {@code old}. */
  public @Nullable Object[] changedRow(
      @Nullable Object[] arguments, @Nullable Object[] input, @Nullable Object[] old) {
    @Nullable Object[] row = new Object[cells.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = named[i] ? cells[i].value(arguments, input) : old[i];
    }
    return row;
  }

  /** Returns whether the statement gives every column a value. */
  public boolean isComplete() {
    for (boolean column : named) {
      if (!column) {
        return false;
      }
    }
    return true;
  }
}
