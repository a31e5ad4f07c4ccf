package io.softindex.internal.area;

/**
 * The sizes that slots come in: 32 to 128 bytes in steps of 16, then four steps to each doubling,
 * up to 20 MiB. Classes are numbered from 1, and the numbers are part of the file format.
 */
final class SizeClasses {
  static final int LAST = of(20 << 20);

  private static final int LAST_LINEAR = 7;
  private static final int SMALLEST_AREA = 64 << 10;

  private SizeClasses() {}

  /** Returns the smallest class whose slots hold this many bytes. */
  static int of(int bytes) {
    if (bytes <= 128) {
      return Math.max(1, (bytes - 1) / 16);
    }
    int stepBits = 29 - Integer.numberOfLeadingZeros(bytes - 1);
    return 4 * (stepBits - 4) + ((bytes - 1) >> stepBits);
  }

  static int slotBytes(int sizeClass) {
    return sizeClass <= LAST_LINEAR
        ? 16 * (sizeClass + 1)
        : (5 + sizeClass % 4) << (sizeClass / 4 + 3);
  }

  /**
   * An area is whole pages: 64 KiB of slots of up to 8 KiB, else the fewest of one, two, four or
   * eight slots that reach 64 KiB. Longer runs of pages would be hard to find in a file under
   * churn.
   */
  static int areaBytes(int sizeClass) {
    int bytes = slotBytes(sizeClass);
    if (bytes <= SMALLEST_AREA / 8) {
      return SMALLEST_AREA;
    }
    while (bytes < SMALLEST_AREA) {
      bytes *= 2;
    }
    return bytes;
  }
}
