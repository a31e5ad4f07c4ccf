package io.softindex.internal.hash;

/**
 * Brings the cells of a round of hashes into the cache, ahead of ordinary operations on them. The
 * loops that load from memory do nothing else, so that a core has many of their misses under way.
 */
final class Prefetcher {
  /** About as many cache misses as a core can overlap. */
  private static final int LONGEST_ROUND = 32;

  /** The caller fills this, for each round. */
  final long[] hashes;

  /** The word that each hash most likely has: a guess, and only good for loading more. */
  final long[] words;

  private final Table table;
  private final int stride;
  private final long[][] segments;
  private final int[] cells;

  Prefetcher(SoftHash index, int keys) {
    int round = Math.min(keys, LONGEST_ROUND);
    this.table = index.table;
    this.stride = index.stride;
    this.hashes = new long[round];
    this.words = new long[round];
    this.segments = new long[round][];
    this.cells = new int[round];
  }

  void load(int count) {
    for (int i = 0; i < count; i++) {
      segments[i] = table.segment(hashes[i]);
    }
    for (int i = 0; i < count; i++) {
      words[i] = Segment.homeHints(segments[i], hashes[i]);
    }
    for (int i = 0; i < count; i++) {
      cells[i] = Segment.likelyCell(segments[i], hashes[i], stride);
    }
    for (int i = 0; i < count; i++) {
      words[i] = Segment.touchCell(segments[i], cells[i], stride);
    }
  }
}
