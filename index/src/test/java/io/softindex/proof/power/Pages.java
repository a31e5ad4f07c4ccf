package io.softindex.proof.power;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The words of a file, in pages that copies share until one of them writes. That is what makes a
 * crash image cheap. One thread at a time may change it, while any number read.
 */
final class Pages {
  static final int PAGE = 4096;

  private static final int WORDS = PAGE / Long.BYTES;
  private static final VarHandle TABLE = MethodHandles.arrayElementVarHandle(long[][].class);

  private final BitSet owned = new BitSet();
  private volatile long[][] table = {};

  long length() {
    return (long) table.length * PAGE;
  }

  long get(long at) {
    return ((long[]) TABLE.getAcquire(table, (int) (at >>> 12)))[(int) (at >>> 3) & (WORDS - 1)];
  }

  void set(long at, long word) {
    int page = (int) (at >>> 12);
    if (!owned.get(page)) {
      TABLE.setRelease(table, page, table[page].clone());
      owned.set(page);
    }
    table[page][(int) (at >>> 3) & (WORDS - 1)] = word;
  }

  /** Cuts the file, or lengthens it with pages full of one word. */
  void resize(long length, long fill) {
    if (length % PAGE != 0) {
      throw new IllegalArgumentException(length + " is not a whole number of pages");
    }
    long[][] resized = Arrays.copyOf(table, (int) (length / PAGE));
    if (resized.length > table.length) {
      long[] filled = new long[WORDS];
      Arrays.fill(filled, fill);
      Arrays.fill(resized, table.length, resized.length, filled);
      owned.clear(table.length, resized.length);
    }
    table = resized;
  }

  /** Makes the page at an offset the same as a page that nobody will change. */
  void share(long at, long[] page) {
    table[(int) (at / PAGE)] = page;
    owned.clear((int) (at / PAGE));
  }

  Pages copy() {
    owned.clear();
    Pages copy = new Pages();
    copy.table = table.clone();
    return copy;
  }
}
