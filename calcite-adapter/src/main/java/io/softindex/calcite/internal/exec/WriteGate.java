package io.softindex.calcite.internal.exec;

import com.google.common.util.concurrent.Uninterruptibles;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.internal.catalog.Catalog;
import java.time.Duration;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps optimistic work from starving. Work that has conflicted twice closes the gate, and the
 * other SQL writers of the catalog wait at it until that work ends.
 *
 * <p>The gate is for progress only; correctness rests on the batch's conditions. So passing an open
 * gate is one read, a writer that is past it may still spoil one attempt, and a closure expires
 * after a few times the length of the last attempt, in case its owner stalls or waits for another
 * writer.
 */
final class WriteGate {
  private static final int OPTIMISTIC_ATTEMPTS = 2;
  private static final int MAX_ATTEMPTS = 100;
  private static final int PATIENCE_IN_ATTEMPTS = 4;
  private static final long LEAST_PATIENCE_NANOS = Duration.ofMillis(100).toNanos();
  private static final Map<Catalog, WriteGate> GATES = new WeakHashMap<>();

  private final AtomicReference<@Nullable Closure> closure = new AtomicReference<>();

  private WriteGate() {}

  static synchronized WriteGate of(Catalog catalog) {
    return GATES.computeIfAbsent(catalog, unused -> new WriteGate());
  }

  /** Returns when the caller may write. It waits for one closure at most. */
  void pass() {
    Closure current = closure.get();
    if (current != null) {
      current.await();
    }
  }

  <T extends @Nullable Object> T retrying(Supplier<T> attempt) {
    Closure ours = null;
    try {
      for (int attempts = 1; ; attempts++) {
        long start = System.nanoTime();
        try {
          return attempt.get();
        } catch (ConflictException conflict) {
          if (attempts == MAX_ATTEMPTS) {
            throw conflict;
          }
        }
        if (attempts >= OPTIMISTIC_ATTEMPTS) {
          ours = ours == null ? new Closure() : ours;
          close(ours, LEAST_PATIENCE_NANOS + PATIENCE_IN_ATTEMPTS * (System.nanoTime() - start));
        }
      }
    } finally {
      if (ours != null) {
        closure.compareAndSet(ours, null);
        ours.ended.countDown();
      }
    }
  }

  private void close(Closure ours, long patienceNanos) {
    Closure current;
    do {
      current = closure.get();
      if (current != null) {
        current.await();
      }
      ours.deadline = System.nanoTime() + patienceNanos;
    } while (!closure.compareAndSet(current, ours));
  }

  private static final class Closure {
    final Thread owner = Thread.currentThread();
    final CountDownLatch ended = new CountDownLatch(1);
    volatile long deadline;

    void await() {
      while (!owner.equals(Thread.currentThread())) {
        long left = deadline - System.nanoTime();
        if (left <= 0 || Uninterruptibles.awaitUninterruptibly(ended, Duration.ofNanos(left))) {
          return;
        }
      }
    }
  }
}
