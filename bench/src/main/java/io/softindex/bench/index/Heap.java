package io.softindex.bench.index;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

/** The heap of this JVM, between timed runs. */
final class Heap {
  private static final MemoryMXBean MEMORY = ManagementFactory.getMemoryMXBean();

  private Heap() {}

  /** Runs a full collection. */
  static void collect() {
    MEMORY.gc();
  }

  /** Runs a full collection, and returns the bytes that it leaves. */
  static long liveBytes() {
    collect();
    return MEMORY.getHeapMemoryUsage().getUsed();
  }
}
