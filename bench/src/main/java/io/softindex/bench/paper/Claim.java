package io.softindex.bench.paper;

import static io.softindex.bench.paper.Point.USUAL_HASH_RANGE;
import static io.softindex.bench.paper.Point.hash;
import static io.softindex.bench.paper.Point.list;

import java.util.List;

/** The gains over log-free that the paper's graphs show at a point. */
record Claim(Point point, double soft, double linkFree) {
  static final List<Claim> ALL =
      List.of(
          new Claim(hash(USUAL_HASH_RANGE, 1), 2.31, 2.39),
          new Claim(hash(USUAL_HASH_RANGE, 2), 2.35, 2.41),
          new Claim(hash(USUAL_HASH_RANGE, 32), 3.39, 3.27),
          new Claim(hash(USUAL_HASH_RANGE, 32).withLookups(50), 5.29, 5.32),
          new Claim(hash(USUAL_HASH_RANGE, 32).withLookups(100), 1.88, 1.76),
          new Claim(hash(1 << 10, 32), 3.53, 3.30),
          new Claim(hash(4 << 20, 32), 3.29, 3.12),
          new Claim(list(256, 1), 1.41, 1.35),
          new Claim(list(256, 2), 1.61, 1.57),
          new Claim(list(1024, 1), 1.03, 1.40),
          new Claim(list(1024, 2), 1.03, 1.39),
          new Claim(list(16, 64), 2.47, 2.29),
          new Claim(list(16 << 10, 64), 0.98, 1.20),
          new Claim(list(256, 64).withLookups(50), 2.57, 2.60),
          new Claim(list(256, 64).withLookups(100), 1.17, 1.33));

  /**
   * Returns our point that comes closest: the same, but on all threads where the paper has many.
   */
  Point counterpart(int threads) {
    return point.threads() > 2 || point.threads() > threads ? point.withThreads(threads) : point;
  }
}
