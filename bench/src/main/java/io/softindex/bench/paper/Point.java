package io.softindex.bench.paper;

/**
 * One setting of the workload, at which all three algorithms are measured.
 *
 * @param lookups the percentage of operations that are lookups
 */
record Point(Structure structure, int range, int threads, int lookups) {
  /** The share of lookups wherever an experiment varies something else. */
  static final int USUAL_LOOKUPS = 90;

  static final int USUAL_HASH_RANGE = 1 << 20;

  static Point list(int range, int threads) {
    return new Point(Structure.LIST, range, threads, USUAL_LOOKUPS);
  }

  static Point hash(int range, int threads) {
    return new Point(Structure.HASH, range, threads, USUAL_LOOKUPS);
  }

  Point withLookups(int percent) {
    return new Point(structure, range, threads, percent);
  }

  Point withThreads(int count) {
    return new Point(structure, range, count, lookups);
  }

  /** Returns the key range as the paper writes it, such as {@code 16K}. */
  String rangeLabel() {
    return range >= 1 << 20
        ? (range >> 20) + "M"
        : range >= 1 << 10 ? (range >> 10) + "K" : Integer.toString(range);
  }

  /** Returns the set's name in tables, such as {@code List, range 256}. */
  String setLabel() {
    return structure.label + ", range " + rangeLabel();
  }
}
