package io.softindex.proof.power;

import io.softindex.proof.subject.Op;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Every way to explain a history so far, kept up to date event by event.
 *
 * <p>An explanation gives the values of the keys and, for each thread with an operation under way,
 * that operation's result if it has taken effect. A call adds the explanations in which operations
 * under way take effect, in any order. A return keeps those in which its operation has, with the
 * result that it gave. So a value that a reader saw pins the write behind it, finished or not.
 */
final class Linearizations {
  static final int THREADS = 4;

  private static final int NOT_YET = Integer.MIN_VALUE;

  /** Numbers that are compared by content, and never changed. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(int[] cells) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Row row && Arrays.equals(cells, row.cells);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(cells);
    }

    @Override
    public String toString() {
      return Arrays.toString(cells);
    }
  }

  private final int keys;
  private final Op[] underWay = new Op[THREADS];

  /** Each has the values of the keys, and then a result for each thread. */
  private Set<Row> explanations = new HashSet<>();

  Linearizations(int[] values) {
    keys = values.length;
    int[] cells = Arrays.copyOf(values, keys + THREADS);
    Arrays.fill(cells, keys, cells.length, NOT_YET);
    explanations.add(new Row(cells));
  }

  void call(int thread, Op op) {
    underWay[thread] = op;
    Deque<Row> unexpanded = new ArrayDeque<>(explanations);
    while (!unexpanded.isEmpty()) {
      Row row = unexpanded.pop();
      for (int next = 0; next < THREADS; next++) {
        if (underWay[next] != null && row.cells[keys + next] == NOT_YET) {
          int[] cells = row.cells.clone();
          cells[keys + next] = underWay[next].applyTo(cells);
          if (explanations.add(new Row(cells))) {
            unexpanded.push(new Row(cells));
          }
        }
      }
    }
  }

  /** Ends a thread's operation and returns it, or throws if nothing explains its result. */
  Op finish(int thread, int result) {
    Op op = underWay[thread];
    Set<Row> kept = new HashSet<>();
    for (Row row : explanations) {
      if (row.cells[keys + thread] == result) {
        int[] cells = row.cells.clone();
        cells[keys + thread] = NOT_YET;
        kept.add(new Row(cells));
      }
    }
    if (kept.isEmpty()) {
      throw new Violation("Not linearizable: " + op + " gave " + result + " in one of " + states());
    }
    explanations = kept;
    underWay[thread] = null;
    return op;
  }

  /** Returns the values that the keys may have if everything stops now. */
  Set<Row> states() {
    return explanations.stream()
        .map(row -> new Row(Arrays.copyOf(row.cells, keys)))
        .collect(Collectors.toSet());
  }
}
