package io.softindex.bench.harness;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The values of a parameter, such as {@code 100/95/90}, taken in turn by the iterations of a fork.
 *
 * <p>Several workloads can so share one loaded store, and drift in the machine's speed falls on all
 * alike. {@link Jmh#rotate} sorts the iterations out again. With one value, the parameter is an
 * ordinary one.
 */
public final class Rotation<T> {
  private static final String SEPARATOR = "/";

  private final List<T> values;
  private int turn;

  /** Reads the values from a parameter. */
  public Rotation(String param, Function<String, T> parser) {
    values = Arrays.stream(param.split(SEPARATOR, -1)).map(parser).toList();
  }

  static String param(List<?> values) {
    return values.stream().map(Object::toString).collect(Collectors.joining(SEPARATOR));
  }

  /** Returns the value for the iteration that is about to start. */
  public T next() {
    return values.get(turn++ % values.size());
  }
}
