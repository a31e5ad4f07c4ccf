package io.softindex.bench.harness;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One benchmark method with one setting of its parameters.
 *
 * @param jvmFlags flags for the forked JVM, beside those in the method's own annotations
 */
public record Case(
    Class<?> benchmark,
    String method,
    int threads,
    Map<String, String> params,
    List<String> jvmFlags) {

  /** Returns the method on one thread, with its default parameters. */
  public static Case of(Class<?> benchmark, String method) {
    return new Case(benchmark, method, 1, Map.of(), List.of());
  }

  /** Returns this case with a parameter set. */
  public Case with(String param, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(params);
    changed.put(param, value.toString());
    return new Case(benchmark, method, threads, Map.copyOf(changed), jvmFlags);
  }

  /** Returns this case on another number of threads. */
  public Case onThreads(int count) {
    return new Case(benchmark, method, count, params, jvmFlags);
  }

  /** Returns this case in a JVM that has these flags. */
  public Case withJvmFlags(String... flags) {
    return new Case(benchmark, method, threads, params, List.of(flags));
  }

  @Override
  public String toString() {
    return "%s.%s %s, threads: %s"
        .formatted(benchmark.getSimpleName(), method, new TreeMap<>(params), threads);
  }
}
