package io.softindex.internal.area;

import io.softindex.StoreClosedException;
import io.softindex.StoreReadOnlyException;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The lanes of a file and their common epoch. Every write runs in a lane, so this is also the gate
 * at which writes are paused or refused.
 *
 * <p>There are as many lanes as there have been writers at once, up to a limit. One CAS both takes
 * a lane and pins it to the current epoch. A slot retired in epoch e is reused once no lane is
 * pinned at e or before.
 */
public final class Lanes {
  /**
   * Else a burst of virtual threads, all waiting for the disk, would leave a lane each for good.
   */
  private static final int MOST_LANES = 512;

  private static final long NAP_NANOS = 50_000;

  private enum Gate {
    READ_ONLY,
    OPEN,
    PAUSED,
    CLOSED
  }

  private final String file;
  private final Allocator allocator;
  private final Persistence persistence;
  private final int retireBatch;
  private final AtomicReference<Lane[]> lanes = new AtomicReference<>(new Lane[0]);
  private final AtomicLong epoch = new AtomicLong();
  private final AtomicInteger gatherings = new AtomicInteger();
  private final AtomicInteger guests = new AtomicInteger();
  private final ReentrantLock pause = new ReentrantLock();
  private final ReentrantLock queue = new ReentrantLock();

  /** The lane that a thread had last, so that lanes stay in their cores' caches. */
  @SuppressWarnings("ThreadLocalUsage") // Per file on purpose; the value refers to nothing.
  private final ThreadLocal<int[]> favourite = ThreadLocal.withInitial(() -> new int[1]);

  private volatile Gate gate = Gate.READ_ONLY;

  Lanes(String file, Allocator allocator, Persistence persistence, int retireBatch) {
    this.file = file;
    this.allocator = allocator;
    this.persistence = persistence;
    this.retireBatch = retireBatch;
  }

  /** Begins a write, in a pinned lane that the caller must close. */
  public Lane enter() {
    while (true) {
      Lane lane = claim();
      // Checked after the CAS: whoever shuts the gate then sees this lane as busy.
      if ((gate == Gate.OPEN || isPartOfAWriteUnderWay()) && !persistence.hasFailed()) {
        return lane;
      }
      lane.leave();
      requireWritable();
      awaitEndOfPause();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // Nothing is done under the lock.
  private void awaitEndOfPause() {
    pause.lock();
    pause.unlock();
  }

  /** A pause waits for the write in which an evacuation runs, so that must not wait for it. */
  private boolean isPartOfAWriteUnderWay() {
    return gate != Gate.CLOSED && allocator.isEvacuatingThread();
  }

  private Lane claim() {
    int[] hint = favourite.get();
    while (true) {
      Lane[] all = all();
      Lane idle = tryClaim(all, hint);
      if (idle != null) {
        return idle;
      } else if (all.length >= MOST_LANES && !allocator.isEvacuatingThread()) {
        return awaitLane(hint);
      }
      addLane(all, hint);
    }
  }

  /** Losing the CAS means that another thread has added one. */
  private void addLane(Lane[] all, int[] hint) {
    Lane[] more = Arrays.copyOf(all, all.length + 1);
    more[all.length] = new Lane(all.length, this, allocator);
    lanes.compareAndSet(all, more);
    hint[0] = all.length;
  }

  /**
   * Begins a lookup that needs an epoch, in a bounded number of steps; a pause does not stop it. If
   * no lane is idle it returns null, and the caller is a guest, who holds up all reclamation.
   */
  public @Nullable Lane beginLookup() {
    int[] hint = favourite.get();
    Lane[] all = all();
    Lane lane = tryClaim(all, hint);
    if (lane == null) {
      if (all.length < MOST_LANES) {
        addLane(all, hint); // For the next time.
      }
      guests.incrementAndGet();
    }
    if (gate == Gate.CLOSED) {
      endLookup(lane);
      throw closedException();
    }
    return lane;
  }

  public void endLookup(@Nullable Lane lane) {
    if (lane == null) {
      guests.decrementAndGet();
    } else {
      lane.leave();
    }
  }

  private @Nullable Lane tryClaim(Lane[] all, int[] hint) {
    for (int i = hint[0], tried = 0; tried < all.length; tried++, i = (i + 1) % all.length) {
      if (all[i].tryEnter(epoch.get())) {
        if (hint[0] != i) { // The collector may have put two threads' hints on one cache line.
          hint[0] = i;
        }
        return all[i];
      }
    }
    return null;
  }

  /** Only the first in the queue looks for a lane, so that leaving one need wake nobody. */
  private Lane awaitLane(int[] hint) {
    queue.lock();
    try {
      Lane idle;
      while ((idle = tryClaim(all(), hint)) == null) {
        LockSupport.parkNanos(NAP_NANOS);
      }
      return idle;
    } finally {
      queue.unlock();
    }
  }

  private Lane[] all() {
    return Objects.requireNonNull(lanes.get());
  }

  public Lane get(int number) {
    return all()[number];
  }

  /** Throws what {@link #enter} would, for a write that turns out to have nothing to do. */
  public void requireWritable() {
    if (gate != Gate.OPEN) {
      requireNotClosed();
      if (isReadOnly()) {
        throw new StoreReadOnlyException(file + " is open read-only; open it for writing instead");
      }
    }
    persistence.requireHealthy();
  }

  public void requireNotClosed() {
    if (gate == Gate.CLOSED) {
      throw closedException();
    }
  }

  public StoreClosedException closedException() {
    return new StoreClosedException(file + " is closed; open it again");
  }

  public boolean isReadOnly() {
    return gate == Gate.READ_ONLY;
  }

  void open() {
    gate = Gate.OPEN;
  }

  /** Runs an action while no write is under way. */
  public void whilePaused(Runnable action) {
    pause.lock();
    Gate before = gate;
    try {
      requireNotClosed();
      shut(before == Gate.OPEN ? Gate.PAUSED : before);
      action.run();
    } finally {
      gate = before;
      pause.unlock();
    }
  }

  /** Refuses new writes and waits for those under way. Returns false if that was done before. */
  boolean close() {
    pause.lock();
    try {
      boolean first = gate != Gate.CLOSED;
      shut(Gate.CLOSED);
      return first;
    } finally {
      pause.unlock();
    }
  }

  private void shut(Gate how) {
    gate = how;
    for (Lane lane : all()) {
      await(lane::isIdle);
    }
    await(() -> guests.get() == 0);
  }

  /** Waits until every operation that is pinned now has ended. */
  public void awaitGracePeriod() {
    long ended = endEpoch();
    await(() -> allHaveLeft(ended));
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  long epoch() {
    return epoch.get();
  }

  /** Starts a new epoch, and returns the one that it follows. */
  long endEpoch() {
    return epoch.getAndIncrement();
  }

  boolean allHaveLeft(long endedEpoch) {
    for (Lane lane : all()) {
      if (lane.isPinnedAtOrBefore(endedEpoch)) {
        return false;
      }
    }
    return guests.get() == 0;
  }

  boolean sharePages() {
    return persistence.writesBackPages();
  }

  int retireBatch() {
    return retireBatch;
  }

  /** Asks every lane to empty its caches when it next reclaims, and returns them all. */
  Lane[] beginGathering() {
    gatherings.incrementAndGet();
    return all();
  }

  int gatherings() {
    return gatherings.get();
  }
}
