package io.softindex.internal.hash;

/**
 * The word of a cell: all that the paper's volatile node holds besides its key and value.
 *
 * <pre>
 *  63                28 27          6      5         4        3      2     0
 * +--------------------+-------------+----------+--------+--------+---------+
 * | slot / 16, or lane | version     | uncached | shared | frozen | state   |
 * | or batch entry     |             |          |        |        |         |
 * +--------------------+-------------+----------+--------+--------+---------+
 * </pre>
 *
 * <p>Each intention raises the version, and a segment is rebuilt before a version runs out. So a
 * cell never holds the same word twice, which is what lets a lookup do without an epoch.
 */
final class Word {
  /** No entry: the paper's deleted state, and that of a cell never used. */
  static final int DELETED = 0;

  static final int INSERTED = 1;
  static final int INTEND_TO_INSERT = 2;
  static final int INTEND_TO_DELETE = 3;

  /** Names the lane that has announced the old and the new slot. */
  static final int INTEND_TO_REPLACE = 4;

  /** Names an entry of the batch that is committing. */
  static final int IN_BATCH = 5;

  /** The segment is being rebuilt, so this word will never change again. */
  static final long FROZEN = 1 << 3;

  /** A later cell may have the same hash. Once deleted, this cell stays so. */
  static final long SHARED = 1 << 4;

  /** A slow writer may yet store to the cell's copy of the value, so read the record instead. */
  static final long UNCACHED = 1 << 5;

  private static final long STATE = 7;
  private static final long ONE_VERSION = 1 << 6;
  private static final int TARGET_SHIFT = 28;
  private static final long VERSION = (1 << TARGET_SHIFT) - ONE_VERSION;
  private static final int SLOT_ALIGNMENT_BITS = 4;

  private Word() {}

  static int state(long word) {
    return (int) (word & STATE);
  }

  static boolean has(long word, long flag) {
    return (word & flag) != 0;
  }

  /** Returns whether the cell has never had an entry or an intention. */
  static boolean isUnused(long word) {
    return (word & ~FROZEN) == 0;
  }

  static boolean isSettled(long word) {
    return state(word) <= INSERTED;
  }

  /** Returns whether the cell alone answers a lookup: it has no entry, or a copy to trust. */
  static boolean tellsValue(long word) {
    return (word & (STATE | UNCACHED)) <= INSERTED;
  }

  /** Chooses by a settled word's state without a branch, which would wait for the word's load. */
  static long select(long settled, long ifInserted, long ifDeleted) {
    return ifDeleted ^ ((ifInserted ^ ifDeleted) & -(settled & INSERTED));
  }

  /** Returns whether the segment must be rebuilt before the cell can change. */
  static boolean isSpent(long word) {
    return has(word, FROZEN) || (isSettled(word) && (word & VERSION) == VERSION);
  }

  static long slot(long word) {
    return word >>> TARGET_SHIFT << SLOT_ALIGNMENT_BITS;
  }

  /** Returns the lane or the batch entry that the word names. */
  static int number(long word) {
    return (int) (word >>> TARGET_SHIFT);
  }

  static long intendOnSlot(long settled, int state, long slot) {
    return with(settled + ONE_VERSION, state, slot >>> SLOT_ALIGNMENT_BITS);
  }

  static long intendOnNumber(long settled, int state, int number) {
    return with(settled + ONE_VERSION, state, number);
  }

  /** Returns the word that shows the record in a slot, or no entry if the slot is none. */
  static long settle(long word, long slot) {
    return with(word, slot == 0 ? DELETED : INSERTED, slot >>> SLOT_ALIGNMENT_BITS);
  }

  /** Returns the word as a new segment starts with it. */
  static long renew(long word) {
    return word & ~(VERSION | FROZEN | SHARED | UNCACHED);
  }

  private static long with(long word, int state, long target) {
    return target << TARGET_SHIFT | (word & (VERSION | SHARED | UNCACHED)) | state;
  }
}
