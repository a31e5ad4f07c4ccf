package io.softindex.calcite.internal.direct;

import static java.util.Objects.requireNonNull;

import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.RowDecoder;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.Reads;
import io.softindex.calcite.internal.exec.TableHandle;
import io.softindex.calcite.internal.result.Heading;
import io.softindex.calcite.internal.result.Plan;
import io.softindex.calcite.internal.result.ResultRows;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/** {@code SELECT columns FROM table WHERE} the key is one value, or in a list. */
final class DirectSelect extends Plan.Query {
  private final TableHandle handle;
  private final KeyMatch keys;
  private final RowDecoder decoder;
  private final Reads reads;
  private final ColumnType[] types;

  /** The columns whose natural form is not their internal one. */
  private final int[] converted;

  private final Heading heading;

  DirectSelect(TableHandle handle, KeyMatch keys, List<Integer> columns, List<String> names) {
    int[] positions = columns.stream().mapToInt(Integer::intValue).toArray();
    this.handle = handle;
    this.keys = keys;
    this.decoder = handle.current().decoder(positions);
    this.reads = new Reads(handle, positions);
    this.types =
        columns.stream()
            .map(column -> handle.definition().columns().get(column).type())
            .toArray(ColumnType[]::new);
    this.converted =
        IntStream.range(0, types.length)
            .filter(i -> types[i].isTemporal() || types[i].kind() == ColumnType.Kind.VARBINARY)
            .toArray();
    this.heading = new Heading(names, Arrays.stream(types).map(DirectSelect::spelled).toList());
  }

  /** To a query, CHAR is VARCHAR. */
  private static String spelled(ColumnType type) {
    return (type.kind() == ColumnType.Kind.CHAR ? "VAR" : "") + type;
  }

  @Override
  public boolean accepts(@Nullable Object[] arguments) {
    return keys.accepts(arguments);
  }

  @Override
  public ResultRows start(Access access, @Nullable Object[] arguments, AtomicBoolean cancelled) {
    if (!keys.isOneKey()) {
      return many(access, arguments);
    }
    StoredTable table = handle.current();
    byte[] key = keys.key(table, arguments);
    byte[] value = key == null ? null : access.peek(table, key);
    return ResultRows.of(heading, key == null || value == null ? null : row(key, value));
  }

  private @Nullable Object[] row(byte[] key, byte[] value) {
    return natural(
        types.length == 1
            ? new Object[] {decoder.decodeFirst(key, value)}
            : decoder.decode(key, value));
  }

  private ResultRows many(Access access, @Nullable Object[] arguments) {
    Queue<@Nullable Object[]> rows = new ArrayDeque<>();
    Enumerator<@Nullable Object> found = reads.lookUp(access, keys.values(arguments));
    while (found.moveNext()) {
      Object row = found.current();
      rows.add(natural(types.length == 1 ? new Object[] {row} : (Object[]) requireNonNull(row)));
    }
    return ResultRows.streaming(heading, rows::poll);
  }

  private @Nullable Object[] natural(@Nullable Object[] row) {
    for (int i : converted) {
      Object value = row[i];
      if (value != null) {
        row[i] = types[i].toJava(value);
      }
    }
    return row;
  }
}
