package io.softindex.internal.hash;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A small open-addressed table, held in a bare {@code long[]} so that a lookup follows no further
 * pointer.
 *
 * <pre>
 *                   a word for each group   cells, in groups of eight
 * +--------+-------+-------------+- - - - -+------------------------+- - - -+---------+
 * | groups | depth | Hints       |   ...   | tag | Word | [ value ] |  ...  | claimed |
 * +--------+-------+-------------+- - - - -+------------------------+- - - -+---------+
 * </pre>
 *
 * <p>A segment covers the hashes that share their first {@code depth} bits. The depth is at least
 * one, so a tag can be the hash with its first bit set and zero can mean empty: no key is reserved.
 *
 * <p>A probe goes from group to group and reads only the {@link Hints}, which are small enough to
 * stay in the cache, until one matches. So an absent key costs no trip to memory, and a present one
 * costs a trip on which no unpredictable branch waits.
 *
 * <p>A hash claims a cell in two steps, the hint and then the tag, and both stay for the life of
 * the segment. Whoever finds its own hint without a tag competes for the tag, so nobody waits, and
 * no hash lies beyond such a cell.
 */
final class Segment {
  /** The stride of cells that hold a tag and a word. */
  static final int PLAIN = 2;

  /** The stride of cells that also hold a copy of the value. */
  static final int WITH_VALUE = 3;

  static final long EMPTY = 0;

  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int GROUPS = 0;
  private static final int DEPTH = 1;
  private static final int HINTS = 2;

  private Segment() {}

  static long[] create(int depth, int capacity, int stride) {
    int groups = (capacity + Hints.GROUP - 1) / Hints.GROUP;
    long[] segment = new long[HINTS + groups + groups * Hints.GROUP * stride + 1];
    segment[GROUPS] = groups;
    segment[DEPTH] = depth;
    return segment;
  }

  static int depth(long[] segment) {
    return (int) segment[DEPTH];
  }

  private static int groups(long[] segment) {
    return (int) segment[GROUPS];
  }

  /** Returns the position of the first cell. */
  static int start(long[] segment) {
    return HINTS + groups(segment);
  }

  /** Returns the position just past the last cell, where the count of claims lies. */
  static int end(long[] segment) {
    return segment.length - 1;
  }

  private static int home(long[] segment, long hash) {
    return (int) (((hash & 0xFFFF_FFFFL) * groups(segment)) >>> 32);
  }

  private static int next(long[] segment, int group) {
    return group + 1 == groups(segment) ? 0 : group + 1;
  }

  private static int position(long[] segment, int group, int member, int stride) {
    return start(segment) + (group * Hints.GROUP + member) * stride;
  }

  private static long hints(long[] segment, int group) {
    return (long) ELEMENT.getVolatile(segment, HINTS + group);
  }

  /** Returns the first cell with this hash, or the complement of the cell that it may claim. */
  static int seek(long[] segment, long hash, int stride) {
    return seek(segment, home(segment, hash), Hints.ALL, hash, stride);
  }

  /** Goes on with {@link #seek} past the cell at {@code at}. */
  static int seekAfter(long[] segment, int at, long hash, int stride) {
    int cell = (at - start(segment)) / stride;
    return seek(segment, cell / Hints.GROUP, Hints.after(cell % Hints.GROUP), hash, stride);
  }

  private static int seek(long[] segment, int group, long members, long hash, int stride) {
    for (; ; group = next(segment, group), members = Hints.ALL) {
      long hints = hints(segment, group);
      for (long left = Hints.matching(hints, hash) & members; left != 0; left &= left - 1) {
        int at = position(segment, group, Hints.first(left), stride);
        long tag = tag(segment, at);
        if (tag == tagOf(hash)) {
          return at;
        } else if (tag == EMPTY) {
          return ~at;
        }
      }
      if (!Hints.isFull(hints)) {
        return ~position(segment, group, Hints.count(hints), stride);
      }
    }
  }

  private static long tagOf(long hash) {
    return hash | Long.MIN_VALUE;
  }

  static long tag(long[] segment, int at) {
    return (long) ELEMENT.getVolatile(segment, at);
  }

  /** Returns the hints of a hash's home group, which is a way to bring them into the cache. */
  static long homeHints(long[] segment, long hash) {
    return hints(segment, home(segment, hash));
  }

  /** Starts the trips to memory for a hash's hints and home cells, so that they overlap. */
  static void touchHome(long[] segment, long hash, int stride) {
    int at = position(segment, home(segment, hash), 0, stride);
    long unused =
        homeHints(segment, hash) + tag(segment, at) + tag(segment, at + Hints.GROUP / 2 * stride);
  }

  /** Returns the cell that a hash most likely has or will get, by the hints alone. */
  static int likelyCell(long[] segment, long hash, int stride) {
    for (int group = home(segment, hash); ; group = next(segment, group)) {
      long members = Hints.matchingOrUnclaimed(hints(segment, group), hash);
      if (members != 0) {
        return position(segment, group, Hints.first(members), stride);
      }
    }
  }

  /** Loads both ends of a cell, which may lie on two cache lines, and returns its word. */
  static long touchCell(long[] segment, int at, int stride) {
    long unused = tag(segment, at) + (long) ELEMENT.getOpaque(segment, at + stride - 1);
    return word(segment, at);
  }

  /**
   * Tries to give a hash the cell that {@link #seek} offered it; the caller seeks again to see who
   * won. Returns false if the segment is seven eighths full. Counting comes first, so a probe
   * always finds an end.
   */
  static boolean tryClaim(long[] segment, int at, long hash, int stride) {
    int cell = (at - start(segment)) / stride;
    int group = cell / Hints.GROUP;
    int member = cell % Hints.GROUP;
    long hints = hints(segment, group);
    if (Hints.count(hints) == member) {
      if ((long) ELEMENT.getAndAdd(segment, end(segment), 1L) >= groups(segment) * 7L) {
        return false;
      }
      ELEMENT.compareAndSet(segment, HINTS + group, hints, Hints.add(hints, hash));
    }
    if (Hints.matches(hints(segment, group), member, hash)) {
      ELEMENT.compareAndSet(segment, at, EMPTY, tagOf(hash));
    }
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
    long word;
    do {
      word = word(segment, at);
    } while (!Word.has(word, Word.FROZEN)
        && !compareAndSetWord(segment, at, word, word | Word.FROZEN));
    return word;
  }

  static long value(long[] segment, int at) {
    return (long) ELEMENT.getAcquire(segment, at + 2);
  }

  static void setValue(long[] segment, int at, long value) {
    ELEMENT.setRelease(segment, at + 2, value);
  }

  /** Adds a cell to a segment that no other thread knows yet, and returns its position. */
  static int append(long[] segment, long tag, long word, int stride) {
    int at = seek(segment, tag, stride);
    for (; at >= 0; at = seekAfter(segment, at, tag, stride)) {
      segment[at + 1] |= Word.SHARED;
    }
    at = ~at;
    int hints = HINTS + (at - start(segment)) / (Hints.GROUP * stride);
    segment[hints] = Hints.add(segment[hints], tag);
    segment[at] = tag;
    segment[at + 1] = word;
    segment[end(segment)]++;
    return at;
  }
}
