package io.softindex.calcite.internal.exec;

import io.softindex.BytesIndex;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one statement does to one table. Nothing is staged until the statement has read all of its
 * input, so it never meets its own writes, keys need be unique only at its end, and a failure
 * leaves the enclosing transaction as it was. Rows are fitted, internal values.
 */
final class Changes {
  /** In place of a new value. Compared by identity. */
  private static final byte[] REMOVED = {};

  private final StoredTable table;
  private final Staging staging;

  /** Whether meeting a row twice is the statement's fault, not that of a concurrent writer. */
  private final boolean joined;

  private final Map<Bytes, byte[]> outcomes = new LinkedHashMap<>();

  /** Rows under keys that they did not have before, each as its key and its value. */
  private final List<byte[][]> arrivals = new ArrayList<>();

  /**
   * For a table without a key: the outcomes of rows, by their old value. No query can tell equal
   * rows apart, so it does not matter which of them gets which outcome.
   */
  private final Map<Bytes, Deque<byte[]>> byOldValue = new HashMap<>();

  Changes(StoredTable table, Staging staging, boolean joined) {
    this.table = table;
    this.staging = staging;
    this.joined = joined;
  }

  void insert(@Nullable Object[] row) {
    arrivals.add(new byte[][] {table.newKey(row), table.encode(row)});
  }

  /** Returns the value that a key has after the calls of {@link #put} so far. */
  byte @Nullable [] get(byte[] key) {
    byte[] outcome = outcomes.get(new Bytes(key));
    return outcome != null ? outcome : staging.get(table, key);
  }

  void put(@Nullable Object[] row) {
    outcomes.put(new Bytes(table.newKey(row)), table.encode(row));
  }

  /** Replaces a row that the statement has read, or removes it if there is no new row. */
  void replace(@Nullable Object[] old, @Nullable Object @Nullable [] row) {
    byte[] expected = table.encode(old);
    byte[] outcome = row == null ? REMOVED : table.encode(row);
    if (!table.definition().hasKey()) {
      byOldValue.computeIfAbsent(new Bytes(expected), unused -> new ArrayDeque<>(1)).add(outcome);
      return;
    }
    byte[] key = table.newKey(old);
    if (!Arrays.equals(staging.get(table, key), expected)) {
      throw conflict();
    }
    byte[] newKey = row == null ? key : table.newKey(row);
    if (!Arrays.equals(newKey, key)) {
      arrivals.add(new byte[][] {newKey, outcome});
      outcome = REMOVED;
    }
    if (outcomes.put(new Bytes(key), outcome) != null) {
      throw joined ? matchedTwice("the row with " + table.describeKey(key)) : conflict();
    }
  }

  /** Checks that keys are unique, and then hands every change to the batch. */
  void stage() {
    if (!byOldValue.isEmpty()) {
      findRowIds();
    }
    for (byte[][] arrival : arrivals) {
      byte[] key = arrival[0];
      byte[] before = outcomes.put(new Bytes(key), arrival[1]);
      if (before == null ? isStored(key) : before != REMOVED) {
        throw table.duplicateKey(key);
      }
    }
    staging.stage(() -> outcomes.forEach(this::write));
  }

  private boolean isStored(byte[] key) {
    return table.definition().hasKey() && staging.get(table, key) != null;
  }

  private void write(Bytes key, byte[] outcome) {
    if (outcome == REMOVED) {
      staging.remove(table, key.array);
    } else {
      staging.put(table, key.array, outcome);
    }
  }

  private void findRowIds() {
    Set<Bytes> found = new HashSet<>();
    for (BytesIndex.Cursor rows = staging.cursor(table); !byOldValue.isEmpty() && rows.next(); ) {
      Bytes value = new Bytes(rows.value());
      Deque<byte[]> waiting = byOldValue.get(value);
      if (waiting != null && Arrays.equals(staging.get(table, rows.key()), value.array)) {
        found.add(value);
        outcomes.put(new Bytes(rows.key()), waiting.remove());
        if (waiting.isEmpty()) {
          byOldValue.remove(value);
        }
      }
    }
    if (!byOldValue.isEmpty()) {
      throw joined && found.containsAll(byOldValue.keySet()) ? matchedTwice("a row") : conflict();
    }
  }

  private ConflictException conflict() {
    return new ConflictException(
        "Another writer changed a row of " + table.name() + " while this statement ran; try again");
  }

  private ConstraintViolationException matchedTwice(String row) {
    return new ConstraintViolationException(
        "MERGE matches "
            + row
            + " of "
            + table.name()
            + " with two source rows; make the source's rows distinct");
  }
}
