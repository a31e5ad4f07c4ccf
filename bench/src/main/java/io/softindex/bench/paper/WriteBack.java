package io.softindex.bench.paper;

import java.nio.ByteBuffer;

/** The psync of a {@link DramMedium}. */
@FunctionalInterface
interface WriteBack {
  /** Writes back the cache lines of a range of a direct buffer, and fences. */
  void psync(ByteBuffer memory, int at, int length);
}
