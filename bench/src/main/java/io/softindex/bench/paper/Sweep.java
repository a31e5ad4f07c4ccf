package io.softindex.bench.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One graph of the paper: a row of points that differ along one axis.
 *
 * @param subject the set that is measured
 */
record Sweep(Axis axis, String subject, List<Point> points) {
  /** What the paper's three experiments vary. */
  enum Axis {
    THREADS("Threads"),
    RANGE("Key range"),
    LOOKUPS("Lookups");

    final String label;

    Axis(String label) {
      this.label = label;
    }

    String position(Point point) {
      return switch (this) {
        case THREADS -> Integer.toString(point.threads());
        case RANGE -> point.rangeLabel();
        case LOOKUPS -> point.lookups() + "%";
      };
    }
  }

  /** Returns the eight graphs, for a machine with this many threads. */
  static List<Sweep> all(int threads) {
    List<Point> usual =
        List.of(
            Point.list(256, threads),
            Point.list(1024, threads),
            Point.hash(Point.USUAL_HASH_RANGE, threads));
    List<Sweep> sweeps = new ArrayList<>();
    for (Point set : usual) {
      sweeps.add(of(Axis.THREADS, set.setLabel(), upTo(threads).mapToObj(set::withThreads)));
    }
    Stream<Integer> listRanges = Stream.of(16, 64, 256, 1 << 10, 4 << 10, 16 << 10);
    Stream<Integer> hashRanges = Stream.of(1 << 10, 16 << 10, 256 << 10, 4 << 20);
    sweeps.add(of(Axis.RANGE, Structure.LIST.label, listRanges.map(r -> Point.list(r, threads))));
    sweeps.add(of(Axis.RANGE, Structure.HASH.label, hashRanges.map(r -> Point.hash(r, threads))));
    for (Point set : usual) {
      Stream<Integer> shares = Stream.of(50, 60, 70, 80, 90, 95, 100);
      sweeps.add(of(Axis.LOOKUPS, set.setLabel(), shares.map(set::withLookups)));
    }
    return sweeps;
  }

  private static Sweep of(Axis axis, String subject, Stream<Point> points) {
    return new Sweep(axis, subject, points.toList());
  }

  /** Returns the powers of two below a number, and the number. */
  private static IntStream upTo(int most) {
    return IntStream.concat(IntStream.iterate(1, n -> n < most, n -> 2 * n), IntStream.of(most));
  }

  /** Returns the stem of its charts' file names, such as {@code threads-list-range-256}. */
  String name() {
    return (axis + " " + subject).toLowerCase(Locale.ROOT).replaceAll("\\W+", "-");
  }
}
