package io.softindex.kill;

import io.softindex.fixture.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The steps that one writer thread takes in one run. They follow from a seed, so the test can play
 * them again on a map. Each thread has keys of its own, and each write a version of its own.
 */
final class Script {
  static final long ABSENT = -1;

  private static final int KEYS_PER_THREAD = 1500;

  /** The indexes that a script writes to. Only thread 0 uses, and drops, the passing one. */
  enum Space {
    LONGS,
    BYTES,
    PASSING
  }

  record IndexKey(Space space, long number) {
    int thread() {
      return (int) (number / KEYS_PER_THREAD);
    }
  }

  record Change(IndexKey key, long version) {}

  sealed interface Step {}

  /** One change by a single-key write, or several by a batch. */
  record Write(List<Change> changes) implements Step {}

  /** Adds one to the counter that all threads contend for. */
  record Increment() implements Step {}

  /** Moves a unit between two of the accounts that all threads contend for. */
  record Transfer(int from, int to) implements Step {}

  record DropPassing() implements Step {}

  private final int thread;
  private final SplittableRandom random;

  Script(long seed, int thread) {
    this.thread = thread;
    this.random = new SplittableRandom(seed + thread);
  }

  Step next() {
    int dice = random.nextInt(100);
    if (dice < 10) {
      return new Increment();
    } else if (dice < 15) {
      return new Transfer(random.nextInt(Writer.ACCOUNTS), random.nextInt(Writer.ACCOUNTS));
    } else if (dice < 16 && thread == 0) {
      return new DropPassing();
    }
    List<Change> changes = new ArrayList<>();
    for (int left = dice < 30 ? random.nextInt(2, 12) : 1; left > 0; left--) {
      Space space = Space.values()[random.nextInt(thread == 0 ? 3 : 2)];
      IndexKey key =
          new IndexKey(space, (long) thread * KEYS_PER_THREAD + random.nextInt(KEYS_PER_THREAD));
      changes.add(new Change(key, random.nextInt(3) == 0 ? ABSENT : random.nextLong() >>> 1));
    }
    return new Write(changes);
  }

  /** Returns the bytes that stand for a version: itself, then up to 8 KiB of noise. */
  static byte[] valueOf(long version) {
    int length = Long.BYTES + (int) ((version >>> 8) % (4 << (version % 12)));
    return ByteBuffer.wrap(Bytes.noise(version, length)).putLong(version).array();
  }
}
