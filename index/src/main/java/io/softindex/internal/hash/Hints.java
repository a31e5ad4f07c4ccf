package io.softindex.internal.hash;

/**
 * One word for a group of eight cells, with a byte of each claimed cell's hash. The bytes fill from
 * the low end, and none of them is zero. A set of members is a word with the top bit of their bytes
 * set.
 */
final class Hints {
  static final int GROUP = Long.BYTES;
  static final long ALL = 0x8080_8080_8080_8080L;

  private static final long EVERY_BYTE = 0x0101_0101_0101_0101L;

  private Hints() {}

  private static long of(long hash) {
    return Math.max(1, (int) hash & 0xFF);
  }

  /** Returns how many members have been claimed, which is also the first that has not. */
  static int count(long hints) {
    return GROUP - (Long.numberOfLeadingZeros(hints) >>> 3);
  }

  static boolean isFull(long hints) {
    return hints >>> (Long.SIZE - Byte.SIZE) != 0;
  }

  static long add(long hints, long hash) {
    return hints | of(hash) << (Byte.SIZE * count(hints));
  }

  /** Returns the set of members that may have this hash. */
  static long matching(long hints, long hash) {
    return zeroBytes(hints ^ (of(hash) * EVERY_BYTE));
  }

  static boolean matches(long hints, int member, long hash) {
    return ((hints >>> (Byte.SIZE * member)) & 0xFF) == of(hash);
  }

  static long matchingOrUnclaimed(long hints, long hash) {
    return matching(hints, hash) | zeroBytes(hints);
  }

  static int first(long members) {
    return Long.numberOfTrailingZeros(members) >>> 3;
  }

  /** Returns the set of members that follow one. */
  static long after(int member) {
    return ALL << Byte.SIZE << (Byte.SIZE * member);
  }

  /** Adding 0x7F carries into a byte's top bit unless its other seven are zero. */
  private static long zeroBytes(long word) {
    return ~(((word & ~ALL) + ~ALL) | word) & ALL;
  }
}
