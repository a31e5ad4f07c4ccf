package io.softindex.internal.area;

import java.util.Arrays;

/** A growing list of longs for one thread at a time, also used as a stack. */
public final class LongList {
  private static final int SMALL = 16;
  private static final int WORTH_KEEPING = 1024;

  private long[] items = new long[SMALL];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long get(int position) {
    return items[position];
  }

  public void add(long item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  long removeLast() {
    return items[--size];
  }

  public void clear() {
    size = 0;
    if (items.length > WORTH_KEEPING) {
      items = new long[SMALL];
    }
  }
}
