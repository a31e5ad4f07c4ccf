package io.softindex.internal.batch;

import static io.softindex.internal.record.Records.NONE;

import io.softindex.internal.hash.PendingBatch;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * One try at committing a batch: the descriptor that its cells point at.
 *
 * <pre>
 * ACQUIRING --&gt; DECIDED --&gt; APPLIED
 *     |
 *     '--&gt; ABORTED
 * </pre>
 *
 * <p>Lookups see the old state of every key until the status is APPLIED, and the new state of every
 * key from then on. A single-key writer that needs one of the cells aborts an attempt that is still
 * acquiring, and completes one that is decided.
 */
final class Attempt implements PendingBatch {
  private static final long NAP_NANOS = 100_000;

  private enum Status {
    ACQUIRING,
    ABORTED,
    DECIDED,
    APPLIED
  }

  private final List<Entry> entries;
  private final Runnable persist;
  private final int patience;
  private final AtomicReference<Status> status = new AtomicReference<>(Status.ACQUIRING);
  private final AtomicInteger acquired = new AtomicInteger();

  /**
   * Begins an attempt.
   *
   * @param persist makes the batch durable; any thread may run it, however late
   * @param patience for how many naps without progress a writer holds off aborting
   */
  Attempt(List<Entry> entries, Runnable persist, int patience) {
    this.entries = entries;
    this.persist = persist;
    this.patience = patience;
  }

  /** Returns how many entries, from the first on, have had their cells taken. */
  int acquired() {
    return acquired.getPlain();
  }

  void noteAcquired() {
    acquired.setRelease(acquired() + 1);
  }

  boolean isAcquiring() {
    return status.get() == Status.ACQUIRING;
  }

  boolean isApplied() {
    return status.get() == Status.APPLIED;
  }

  boolean tryDecide() {
    return status.compareAndSet(Status.ACQUIRING, Status.DECIDED);
  }

  void abort() {
    status.compareAndSet(Status.ACQUIRING, Status.ABORTED);
  }

  @Override
  public long visibleSlot(int entry) {
    if (entry >= entries.size()) {
      return NONE;
    }
    return isApplied() ? entries.get(entry).after() : entries.get(entry).before;
  }

  @Override
  public void settle() {
    yieldWhileItAdvances();
    abort();
    if (status.get() == Status.DECIDED) {
      persist.run();
      status.set(Status.APPLIED);
    }
  }

  /** Keeps busy writers from starving a large batch. A stalled batch costs them a bounded wait. */
  private void yieldWhileItAdvances() {
    int seen = -1;
    for (int naps = 0; naps < patience && isAcquiring(); naps++) {
      LockSupport.parkNanos(NAP_NANOS);
      if (acquired.get() != seen) {
        seen = acquired.get();
        naps = -1;
      }
    }
  }
}
