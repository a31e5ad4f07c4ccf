package io.softindex.bench.index;

import org.openjdk.jmh.infra.BenchmarkParams;

/** Some benchmarks have a method for each store, not a parameter, so that JVM flags can differ. */
final class StoreName {
  private StoreName() {}

  /** Returns the name of the benchmark method that is running. */
  static String of(BenchmarkParams run) {
    return run.getBenchmark().substring(run.getBenchmark().lastIndexOf('.') + 1);
  }
}
