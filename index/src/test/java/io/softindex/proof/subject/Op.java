package io.softindex.proof.subject;

import java.util.Arrays;
import java.util.List;

/**
 * An operation on a map from keys 0, 1, 2, ... to positive values, and its sequential meaning.
 *
 * @param steps the parts of a batch or a drop
 */
public record Op(Kind kind, int key, int expected, int value, List<Op> steps) {
  /** In place of a value: no entry. */
  public static final int ABSENT = 0;

  /** In place of a value: bytes that nobody wrote under this key. No history allows it. */
  public static final int GARBLED = -1;

  public static final Op SYNC = new Op(Kind.SYNC, 0, ABSENT, ABSENT, List.of());

  /** GET gives a value; every other kind gives 1 for true and 0 for false. */
  public enum Kind {
    GET,
    CONTAINS,
    INSERT,
    PUT,
    REPLACE,
    REMOVE,
    REMOVE_IF,
    /** Only as a step: the key holds the expected value, or is absent if that is expected. */
    CHECK,
    BATCH,
    /** Drops the index of the steps' keys, and creates it again. */
    DROP,
    SYNC
  }

  public static Op of(Kind kind, int key, int expected, int value) {
    return new Op(kind, key, expected, value, List.of());
  }

  public static Op get(int key) {
    return of(Kind.GET, key, ABSENT, ABSENT);
  }

  public static Op insert(int key, int value) {
    return of(Kind.INSERT, key, ABSENT, value);
  }

  public static Op put(int key, int value) {
    return of(Kind.PUT, key, ABSENT, value);
  }

  public static Op remove(int key) {
    return of(Kind.REMOVE, key, ABSENT, ABSENT);
  }

  public static Op batch(Op... steps) {
    return new Op(Kind.BATCH, 0, ABSENT, ABSENT, List.of(steps));
  }

  /** Drops an index, given all the keys that belong to it. */
  public static Op drop(int... keys) {
    List<Op> removals = Arrays.stream(keys).mapToObj(Op::remove).toList();
    return new Op(Kind.DROP, keys[0], ABSENT, ABSENT, removals);
  }

  public static int result(boolean answer) {
    return answer ? 1 : 0;
  }

  /** Returns whether the operation promises a flush in either mode. */
  public boolean flushes() {
    return kind == Kind.SYNC || kind == Kind.DROP;
  }

  /** The specification: changes the values of the keys, and returns the result. */
  public int applyTo(int[] values) {
    int old = values[key];
    return switch (kind) {
      case GET -> old;
      case CONTAINS -> result(old != ABSENT);
      case INSERT, REPLACE, REMOVE_IF -> {
        values[key] = old == expected ? value : old;
        yield result(old == expected);
      }
      case PUT, REMOVE -> {
        values[key] = value;
        yield result((old == ABSENT) == (kind == Kind.PUT));
      }
      case CHECK -> result(old == expected);
      case BATCH, DROP -> result(applyStepsTo(values));
      case SYNC -> 1;
    };
  }

  private boolean applyStepsTo(int[] values) {
    int[] draft = values.clone();
    for (Op step : steps) {
      if (step.applyTo(draft) == 0 && step.kind != Kind.PUT && step.kind != Kind.REMOVE) {
        return false;
      }
    }
    System.arraycopy(draft, 0, values, 0, values.length);
    return true;
  }

  @Override
  public String toString() {
    return kind
        + switch (kind) {
          case GET, CONTAINS, REMOVE -> "(" + key + ")";
          case INSERT, PUT -> "(" + key + ", " + value + ")";
          case REMOVE_IF, CHECK -> "(" + key + ", " + expected + ")";
          case REPLACE -> "(" + key + ", " + expected + ", " + value + ")";
          case BATCH, DROP -> steps.toString();
          case SYNC -> "";
        };
  }
}
