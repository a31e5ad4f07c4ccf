package io.softindex.calcite.internal.exec;

import io.softindex.BytesIndex;
import io.softindex.calcite.internal.catalog.RowDecoder;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * Reads chosen columns of a table as Calcite's operators expect them: a row is an array of internal
 * values, or the value itself if there is one column. Thread-safe.
 */
public final class Reads {
  /** The keys looked up at once: enough to overlap cache misses, and few enough for a LIMIT. */
  private static final int KEYS_AT_ONCE = 64;

  private final TableHandle handle;
  private final RowDecoder decoder;
  private final boolean scalar;

  /** Prepares to read the columns at these positions, of which there is at least one. */
  public Reads(TableHandle handle, int[] columns) {
    this.handle = handle;
    this.decoder = handle.current().decoder(columns);
    this.scalar = columns.length == 1;
  }

  /** Throws {@link CancellationException} if the statement's flag is set. */
  public static void checkCancelled(@Nullable AtomicBoolean cancelled) {
    if (cancelled != null && cancelled.get()) {
      throw new CancellationException("The statement was cancelled");
    }
  }

  /** Starts reading every row. */
  public Enumerator<@Nullable Object> scan(Access access, @Nullable AtomicBoolean cancelled) {
    BytesIndex.Cursor cursor = access.cursor(handle.current());
    return new OneWay() {
      @Override
      public boolean moveNext() {
        checkCancelled(cancelled);
        if (!cursor.next()) {
          return false;
        }
        @Nullable Object[] row = decoder.decode(cursor);
        current = scalar ? row[0] : row;
        return true;
      }
    };
  }

  /**
   * Starts reading the rows that have certain keys, each once.
   *
   * @param parts the values of the first key's columns, then those of the second, and so on
   */
  public Enumerator<@Nullable Object> lookUp(Access access, @Nullable Object[] parts) {
    StoredTable table = handle.current();
    int width = table.definition().key().size();
    if (parts.length == width) {
      return lookUpOne(access, table, probe(table, parts));
    }
    List<byte[]> keys = new ArrayList<>();
    Set<Bytes> seen = new HashSet<>();
    for (int from = 0; from < parts.length; from += width) {
      byte[] key = probe(table, Arrays.copyOfRange(parts, from, from + width));
      if (key != null && seen.add(new Bytes(key))) {
        keys.add(key);
      }
    }
    return new Many(access, table, keys);
  }

  private static byte @Nullable [] probe(StoredTable table, @Nullable Object[] parts) {
    return parts.length == 1 ? table.probe(parts[0]) : table.probe(parts);
  }

  private Enumerator<@Nullable Object> lookUpOne(
      Access access, StoredTable table, byte @Nullable [] key) {
    return new OneWay() {
      private boolean done;

      @Override
      public boolean moveNext() {
        byte[] value = done || key == null ? null : access.peek(table, key);
        done = true;
        if (key == null || value == null) {
          return false;
        }
        current = decode(key, value);
        return true;
      }
    };
  }

  private @Nullable Object decode(byte[] key, byte[] value) {
    return scalar ? decoder.decodeFirst(key, value) : decoder.decode(key, value);
  }

  private final class Many extends OneWay {
    private final Access access;
    private final StoredTable table;
    private final List<byte[]> keys;
    private byte[] @Nullable [] values = {};
    private int next;

    Many(Access access, StoredTable table, List<byte[]> keys) {
      this.access = access;
      this.table = table;
      this.keys = keys;
    }

    @Override
    public boolean moveNext() {
      for (; next < keys.size(); next++) {
        if (next % KEYS_AT_ONCE == 0) {
          List<byte[]> some = keys.subList(next, Math.min(keys.size(), next + KEYS_AT_ONCE));
          values = access.getAll(table, some.toArray(byte[][]::new));
        }
        byte[] value = values[next % KEYS_AT_ONCE];
        if (value != null) {
          current = decode(keys.get(next++), value);
          return true;
        }
      }
      return false;
    }
  }

  private abstract static class OneWay implements Enumerator<@Nullable Object> {
    @Nullable Object current;

    @Override
    public @Nullable Object current() {
      return current;
    }

    @Override
    public void reset() {
      throw new UnsupportedOperationException("Rows are read once; start a new enumerator");
    }

    @Override
    public void close() {}
  }
}
