package io.softindex.internal.medium;

/**
 * Little-endian memory that outlives the process, addressed by offset in the file.
 *
 * <p>A store is seen by other threads and survives the process at once. It may reach the device at
 * any time, and has done so after a {@code psync} of its range or a {@link #flush}. An aligned word
 * is never torn. Failures of {@code psync} and {@code flush} are {@link
 * java.io.UncheckedIOException}s.
 */
public interface Medium extends AutoCloseable {
  /** No access may cross a multiple of this many bytes: each window is one mapping. */
  int WINDOW = 32 << 20;

  int CACHE_LINE = 64;

  /** From {@link #HUGE_PAGES_FROM} on, growth is best done in whole units of this many bytes. */
  int HUGE_PAGE = 2 << 20;

  int HUGE_PAGES_FROM = 16 << 20;

  /** Returns what to call this medium in messages. */
  String name();

  /** Returns whether this is persistent memory. */
  boolean dax();

  long length();

  /**
   * Lengthens the medium, allocates its blocks and fills them with a word. The new length and
   * content are durable after the next {@link #flush}. One thread at a time may call this.
   *
   * @throws io.softindex.StoreFullException if there is no room; the length is then unchanged
   */
  void grow(long length, long fill);

  /** Shortens the medium, while no other thread uses it. */
  void truncate(long length);

  long getLong(long at);

  /** Reads an aligned word before any later access of this thread. */
  long getLongAcquire(long at);

  void putLong(long at, long word);

  /** Stores an aligned word after every earlier access of this thread. */
  void putLongRelease(long at, long word);

  boolean compareAndSet(long at, long expected, long word);

  /** Copies {@code length} bytes to the start of an array. */
  void read(long at, byte[] into, int length);

  void write(long at, byte[] bytes);

  /** Writes a range back, whichever thread stored to it, and waits until it is durable. */
  void psync(long at, int length);

  /** One psync of many ranges. */
  void psync(Ranges ranges);

  /** Makes everything durable: every store, even of a process that died, and the length. */
  void flush();

  /** Makes the length durable, and what {@link #grow} has added from {@code from} on. */
  default void flushGrowth(long from) {
    flush();
  }

  /** Advice for the processor: up to this many cache lines, from a word on, will be read. */
  default void touch(long at, int lines) {}

  /** Advice for the page cache, if there is one: this much will be read, and flushed piecemeal. */
  default void cacheInSmallPages(long bytes) {}

  /** Advice for the page cache of a flushed medium: its huge pages would make psyncs dear. */
  default void evictHugePages() {}

  /** Releases the medium without a flush. */
  @Override
  void close();
}
