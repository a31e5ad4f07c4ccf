package io.softindex.bench.paper;

import static io.softindex.bench.paper.DramMedium.LINE;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A medium whose cache loses power: it knows what each line held at its last write-back. */
final class VolatileCache {
  final DramMedium medium;

  private final byte[] durable;
  private final byte[] cached;
  private final DramMedium survivor;

  /** Runs {@code beforePsync} at each psync, while the lines are not yet durable. */
  VolatileCache(int capacity, Runnable beforePsync) {
    durable = new byte[capacity];
    cached = new byte[capacity];
    survivor = new DramMedium(capacity, (memory, at, length) -> {});
    survivor.grow(capacity, 0);
    medium =
        new DramMedium(
            capacity,
            (memory, at, length) -> {
              beforePsync.run();
              int from = at & -LINE;
              memory.get(from, durable, from, ((at + length + LINE - 1) & -LINE) - from);
            });
  }

  /** Returns what power loss could leave now: each dirty line is evicted in time, or is lost. */
  DramMedium afterPowerLoss(SplittableRandom random) {
    medium.read(0, cached, cached.length);
    for (int at = 0, same; (same = mismatchFrom(at)) >= 0; at += LINE) {
      at = (at + same) & -LINE;
      if (random.nextInt(4) > 0) {
        System.arraycopy(durable, at, cached, at, LINE);
      }
    }
    survivor.write(0, cached);
    survivor.truncate(medium.length());
    return survivor;
  }

  private int mismatchFrom(int at) {
    return Arrays.mismatch(cached, at, cached.length, durable, at, durable.length);
  }
}
