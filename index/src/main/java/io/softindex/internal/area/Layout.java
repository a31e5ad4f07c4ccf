package io.softindex.internal.area;

import io.softindex.internal.medium.Medium;

/**
 * Where things lie in the file: a row of windows, of which the last may be short.
 *
 * <pre>
 *  page 0          page 1          pages 2 to 2047
 * +---------------+---------------+--------------------------------------+
 * | file header,  | area table:   | durable areas and free pages         |
 * | in window 0   | a word a page |                                      |
 * +---------------+---------------+--------------------------------------+
 * </pre>
 */
final class Layout {
  static final int PAGE = 16 << 10;
  static final int PAGES_PER_WINDOW = Medium.WINDOW / PAGE;
  static final int RESERVED_PAGES = 2;
  static final int RESERVED_BYTES = RESERVED_PAGES * PAGE;

  /** A length that a file is unlikely to have by chance: it marks an unfinished creation. */
  static final int INITIAL_LENGTH = 14 * PAGE;

  /** What a word of the volatile table can address: 1 TiB. */
  static final long MAX_LENGTH = 1L << 40;

  private Layout() {}

  static int window(long at) {
    return (int) (at / Medium.WINDOW);
  }

  static int windowCount(long length) {
    return window(length + Medium.WINDOW - 1);
  }

  /** Returns the number of the page within its window. */
  static int page(long at) {
    return ((int) at & (Medium.WINDOW - 1)) / PAGE;
  }

  static long address(int window, int page) {
    return (long) window * Medium.WINDOW + (long) page * PAGE;
  }

  /** Returns the address of the area table's word for the page at {@code at}. */
  static long tableEntry(long at) {
    return address(window(at), 1) + (long) page(at) * Long.BYTES;
  }

  /** Rounds a length down to whole pages, and drops a last window that lacks its table. */
  static long usable(long length) {
    int window = window(length);
    return address(window, page(length) < RESERVED_PAGES ? 0 : page(length));
  }
}
