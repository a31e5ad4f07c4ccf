package io.softindex.internal.hash;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A small table with linear probing, held in a bare {@code long[]} so that a lookup follows no
 * further pointer.
 *
 * <pre>
 * +----------+-------+------------------------+- - - -+---------+
 * | capacity | depth | tag | Word | [ value ] |  ...  | claimed |
 * +----------+-------+------------------------+- - - -+---------+
 * </pre>
 *
 * <p>A segment covers the hashes that share their first {@code depth} bits. The depth is at least
 * one, so a tag can be the hash with its first bit set and zero can mean empty: no key is reserved.
 * A tag, once claimed, stays for the life of the segment. The count of claims lies at the far end,
 * off the cache line that every lookup reads.
 */
final class Segment {
  /** The stride of cells that hold a tag and a word. */
  static final int PLAIN = 2;

  /** The stride of cells that also hold a copy of the value. */
  static final int WITH_VALUE = 3;

  static final int FIRST_CELL = 2;
  static final long EMPTY = 0;

  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int CAPACITY = 0;
  private static final int DEPTH = 1;

  private Segment() {}

  static long[] create(int depth, int capacity, int stride) {
    long[] segment = new long[FIRST_CELL + capacity * stride + 1];
    segment[CAPACITY] = capacity;
    segment[DEPTH] = depth;
    return segment;
  }

  static int depth(long[] segment) {
    return (int) segment[DEPTH];
  }

  /** Returns the position just past the last cell. */
  static int end(long[] segment) {
    return segment.length - 1;
  }

  static int home(long[] segment, long hash, int stride) {
    return FIRST_CELL + (int) (((hash & 0xFFFF_FFFFL) * segment[CAPACITY]) >>> 32) * stride;
  }

  private static int next(long[] segment, int at, int stride) {
    return at + stride == end(segment) ? FIRST_CELL : at + stride;
  }

  /** Returns the first cell with this hash, or the complement of the empty cell that ends it. */
  static int seek(long[] segment, long hash, int stride) {
    return seekFrom(segment, home(segment, hash, stride), hash, stride);
  }

  /** Goes on with {@link #seek} past the cell at {@code at}. */
  static int seekAfter(long[] segment, int at, long hash, int stride) {
    return seekFrom(segment, next(segment, at, stride), hash, stride);
  }

  static int seekFrom(long[] segment, int at, long hash, int stride) {
    for (long wanted = tagOf(hash); ; at = next(segment, at, stride)) {
      long tag = tag(segment, at);
      if (tag == wanted) {
        return at;
      } else if (tag == EMPTY) {
        return ~at;
      }
    }
  }

  private static long tagOf(long hash) {
    return hash | Long.MIN_VALUE;
  }

  static long tag(long[] segment, int at) {
    return (long) ELEMENT.getVolatile(segment, at);
  }

  /** Brings the start of a probe into the cache, and returns a word of no meaning. */
  static long touch(long[] segment, int at) {
    return tag(segment, at) + tag(segment, Math.min(at + 8, end(segment) - 1));
  }

  /**
   * Tries to give an empty cell to a hash; the caller looks again to see who won. Returns false if
   * the segment is three quarters full. Counting comes first, so a probe always finds an end.
   */
  static boolean tryClaim(long[] segment, int at, long hash) {
    if ((long) ELEMENT.getAndAdd(segment, end(segment), 1L) >= segment[CAPACITY] * 3 / 4) {
      return false;
    }
    ELEMENT.compareAndSet(segment, at, EMPTY, tagOf(hash));
    return true;
  }

  static long word(long[] segment, int at) {
    return (long) ELEMENT.getVolatile(segment, at + 1);
  }

  static boolean compareAndSetWord(long[] segment, int at, long expected, long word) {
    return ELEMENT.compareAndSet(segment, at + 1, expected, word);
  }

  /** Stops the cell from ever changing again, and returns its word. */
  static long freeze(long[] segment, int at) {
    long word = word(segment, at);
    return Word.has(word, Word.FROZEN)
        ? word
        : (long) ELEMENT.getAndBitwiseOr(segment, at + 1, Word.FROZEN);
  }

  static long value(long[] segment, int at) {
    return (long) ELEMENT.getAcquire(segment, at + 2);
  }

  static void setValue(long[] segment, int at, long value) {
    ELEMENT.setRelease(segment, at + 2, value);
  }

  /** Adds a cell to a segment that no other thread knows yet, and returns its position. */
  static int append(long[] segment, long tag, long word, int stride) {
    int at = home(segment, tag, stride);
    for (; segment[at] != EMPTY; at = next(segment, at, stride)) {
      if (segment[at] == tag) {
        segment[at + 1] |= Word.SHARED;
      }
    }
    segment[at] = tag;
    segment[at + 1] = word;
    segment[end(segment)]++;
    return at;
  }
}
