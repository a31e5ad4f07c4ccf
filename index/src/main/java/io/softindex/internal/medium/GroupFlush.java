package io.softindex.internal.medium;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Shares flushes of a disk. Writers that arrive during one flush form the next round, and one of
 * them flushes for all.
 *
 * <p>A failure is final. The kernel reports a lost write once, so a later flush that succeeds says
 * nothing about it.
 */
final class GroupFlush {
  interface Device {
    /** Makes at least the bytes in {@code [from, to)} durable. */
    void flush(long from, long to) throws IOException;
  }

  private final Device device;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition roundEnded = lock.newCondition();

  // All guarded by the lock.
  private Round next = new Round();
  private boolean flushing;
  private @Nullable IOException failure;

  private static final class Round {
    long from = Long.MAX_VALUE;
    long to;
    boolean durable;
  }

  GroupFlush(Device device) {
    this.device = device;
  }

  /** Returns once a flush that covers the range, and that began after this call, has ended. */
  void flush(long from, long to) {
    lock.lock();
    try {
      Round round = next;
      round.from = Math.min(round.from, from);
      round.to = Math.max(round.to, to);
      while (!round.durable) {
        if (failure != null) {
          throw new UncheckedIOException(failure.getMessage(), failure);
        } else if (flushing) {
          roundEnded.awaitUninterruptibly();
        } else {
          lead(round);
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private void lead(Round round) {
    next = new Round();
    flushing = true;
    lock.unlock();
    IOException outcome = flushDevice(round);
    lock.lock();
    failure = outcome;
    round.durable = outcome == null;
    flushing = false;
    roundEnded.signalAll();
  }

  private @Nullable IOException flushDevice(Round round) {
    try {
      device.flush(round.from, round.to);
      return null;
    } catch (IOException e) {
      return e;
    } catch (RuntimeException | Error e) {
      return new IOException(e.getMessage(), e); // The followers must hear of it, whatever it is.
    }
  }
}
