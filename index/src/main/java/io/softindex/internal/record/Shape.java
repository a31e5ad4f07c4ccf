package io.softindex.internal.record;

/**
 * The second word of a record: whose it is and how long.
 *
 * <pre>
 *  63             42 41          25 24               0
 * +-----------------+--------------+------------------+
 * | index number    | key length   | value length     |
 * +-----------------+--------------+------------------+
 * </pre>
 */
public final class Shape {
  public static final int LAST_INDEX = (1 << 22) - 1;

  private Shape() {}

  static long of(int index, int keyLength, int valueLength) {
    return (long) index << 42 | (long) keyLength << 25 | valueLength;
  }

  public static int index(long shape) {
    return (int) (shape >>> 42);
  }

  static int keyLength(long shape) {
    return (int) (shape >>> 25) & ((1 << 17) - 1);
  }

  static int valueLength(long shape) {
    return (int) shape & ((1 << 25) - 1);
  }

  static int payloadLength(long shape) {
    return keyLength(shape) + valueLength(shape);
  }

  /** Returns the length of the whole record. */
  public static int length(long shape) {
    return Records.PAYLOAD + payloadLength(shape);
  }
}
