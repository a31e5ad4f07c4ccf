package io.softindex.internal.hash;

import io.softindex.SoftException;
import io.softindex.internal.record.Records;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The volatile table: a directory of {@linkplain Segment segments}, by extendible hashing.
 *
 * <p>It grows one small segment at a time, and nobody waits for that:
 *
 * <ol>
 *   <li>Freeze each cell of the full segment.
 *   <li>Copy its entries, unfinished ones included, to one or two private segments.
 *   <li>Swap in a copy of the directory that names those. Losing to another thread that rebuilt the
 *       same segment is success too.
 * </ol>
 *
 * <p>A writer that meets a frozen cell does all three steps itself. A lookup reads frozen cells as
 * any others, since they hold the truth until step 3.
 */
final class Table {
  private static final VarHandle DIRECTORY;

  static {
    try {
      DIRECTORY = MethodHandles.lookup().findVarHandle(Table.class, "directory", long[][].class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** The directory of a table that is out of use: no index into it is valid. */
  private static final long[][] RETIRED = {};

  private static final int SMALLEST_CAPACITY = 8;
  private static final int DEEPEST = 26;

  /**
   * Writers that have claimed a cell and not used it yet get room in the next segment, or they
   * might fill one after another for ever. Refused writes leave such cells too, hence a bound.
   */
  private static final int MOST_ARRIVING = 4096;

  private final Records records;
  private final int stride;
  private final int segmentKeys;
  private volatile long[][] directory;
  private volatile @Nullable Supplier<SoftException> whyRetired;

  Table(Records records, int stride, int segmentKeys, long expectedKeys) {
    this.records = records;
    this.stride = stride;
    this.segmentKeys = segmentKeys;
    int depth = depthFor(expectedKeys);
    long[][] segments = new long[1 << depth][];
    for (int i = 0; i < segments.length; i++) {
      segments[i] = Segment.create(depth, capacityFor((int) (expectedKeys >> depth), 0), stride);
    }
    directory = segments;
  }

  private int depthFor(long keys) {
    int depth = 1;
    while (keys >> depth > segmentKeys && depth < DEEPEST) {
      depth++;
    }
    return depth;
  }

  /**
   * A new segment is five ninths full, which bounds the heap at 45 bytes an entry. In a large table
   * that has been emptied it stays large enough to pay for copying the directory.
   */
  private static int capacityFor(int keys, int directoryLength) {
    return Math.max(keys * 9 / 5 + SMALLEST_CAPACITY, directoryLength / 32);
  }

  long[] segment(long hash) {
    long[][] segments = directory;
    if (segments.length == 0) {
      throw retired();
    }
    return segments[position(segments, hash)];
  }

  private static int position(long[][] segments, long hash) {
    return (int) (((hash >>> 32) * segments.length) >>> 32);
  }

  /** Returns whether a cell has held a word, in the live table, ever since the word was read. */
  boolean stillHolds(long hash, long[] segment, int at, long word) {
    VarHandle.acquireFence(); // What the caller read on the strength of the word comes first.
    return Segment.word(segment, at) == word && segment(hash) == segment;
  }

  /** Splits ahead of many new keys, which would else be copied at every step of the growth. */
  void makeRoom(long keys, long newKeys) {
    int depth = depthFor(keys + newKeys);
    for (long range = 0; range < 1L << depth; range++) {
      long hash = range << (Long.SIZE - depth);
      for (long[] old = segment(hash); Segment.depth(old) < depth; old = segment(hash)) {
        rebuild(old, hash, true, Segment.depth(old) + 1 == depth ? (int) (newKeys >> depth) : 0);
      }
    }
  }

  /** Makes sure that a segment, which covers this hash, is no longer in the directory. */
  void rebuild(long[] old, long hash) {
    rebuild(old, hash, false, 0);
  }

  private void rebuild(long[] old, long hash, boolean mustSplit, int roomInEachHalf) {
    if (segment(hash) != old) {
      return;
    }
    int depth = Segment.depth(old);
    long splitBit = Long.MIN_VALUE >>> depth;
    int keys = 0;
    int upperKeys = 0;
    int arriving = 0;
    for (int at = Segment.start(old); at < Segment.end(old); at += stride) {
      long word = Segment.freeze(old, at);
      long tag = Segment.tag(old, at);
      if (Word.state(word) != Word.DELETED) {
        keys++;
        upperKeys += (tag & splitBit) == 0 ? 0 : 1;
      } else if (tag != Segment.EMPTY && Word.isUnused(word)) {
        arriving++;
      }
    }
    boolean splitPays = keys > segmentKeys && upperKeys > 0 && upperKeys < keys && depth < DEEPEST;
    long[] lower;
    long[] upper;
    if (mustSplit || splitPays) {
      lower = newSegment(depth + 1, keys - upperKeys + roomInEachHalf);
      upper = newSegment(depth + 1, upperKeys + roomInEachHalf);
    } else {
      lower = newSegment(depth, Math.max(keys, Math.min(arriving, MOST_ARRIVING)));
      upper = lower;
    }
    for (int at = Segment.start(old); at < Segment.end(old); at += stride) {
      if (Word.state(Segment.word(old, at)) != Word.DELETED) {
        copyCell(old, at, (Segment.tag(old, at) & splitBit) == 0 ? lower : upper);
      }
    }
    install(old, hash, lower, upper);
  }

  private long[] newSegment(int depth, int keys) {
    return Segment.create(depth, capacityFor(keys, directory.length), stride);
  }

  private void copyCell(long[] from, int at, long[] to) {
    long word = Segment.word(from, at);
    int copy = Segment.append(to, Segment.tag(from, at), Word.renew(word), stride);
    if (stride == Segment.WITH_VALUE && Word.state(word) == Word.INSERTED) {
      // Slow writers store to the old segment, so the copy of the value can be trusted again.
      long value =
          Word.tellsValue(word) ? Segment.value(from, at) : records.longValue(Word.slot(word));
      Segment.setValue(to, copy, value);
    }
  }

  private void install(long[] old, long hash, long[] lower, long[] upper) {
    long[][] current;
    long[][] next;
    do {
      current = directory;
      if (current.length == 0 || current[position(current, hash)] != old) {
        return;
      }
      next = 1 << Segment.depth(lower) > current.length ? doubled(current) : current.clone();
      int span = next.length >> Segment.depth(old);
      int first = position(next, hash) & -span;
      Arrays.fill(next, first, first + span / 2, lower);
      Arrays.fill(next, first + span / 2, first + span, upper);
    } while (!DIRECTORY.compareAndSet(this, current, next));
  }

  private static long[][] doubled(long[][] segments) {
    long[][] twice = new long[2 * segments.length][];
    Arrays.setAll(twice, i -> segments[i / 2]);
    return twice;
  }

  /** Makes every later use throw, and returns the last directory. */
  long[][] retire(Supplier<SoftException> why) {
    if (whyRetired == null) {
      whyRetired = why;
    }
    return (long[][]) DIRECTORY.getAndSet(this, RETIRED);
  }

  void requireInUse() {
    if (directory.length == 0) {
      throw retired();
    }
  }

  private RuntimeException retired() {
    Supplier<SoftException> why = whyRetired;
    return why == null ? new IllegalStateException("retired without a reason") : why.get();
  }
}
