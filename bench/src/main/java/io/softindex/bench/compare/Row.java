package io.softindex.bench.compare;

import io.softindex.bench.harness.Figure;
import java.util.List;

/**
 * soft-index beside one peer, on one kind of work.
 *
 * @param target the least ratio that is aimed for, or {@link #NO_TARGET}
 */
record Row(String work, Figure ours, String peer, Figure theirs, double target) {
  static final double NO_TARGET = 0;

  /** Returns how many times better soft-index did, so that less than 1 is a loss in any unit. */
  double ratio(Unit unit) {
    return unit.moreIsBetter ? ours.mean() / theirs.mean() : theirs.mean() / ours.mean();
  }

  boolean misses(Unit unit) {
    return ratio(unit) < target;
  }

  List<String> phrases() {
    return List.of(work.split(", ", -1));
  }

  static String threads(int count) {
    return count == 1 ? "1 thread" : count + " threads";
  }
}
