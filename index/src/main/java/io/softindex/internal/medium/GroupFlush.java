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
 * <p>Left at that, busy writers would split into two camps that take turns. So a round waits for as
 * many writers as were about at the end of the last, but no longer than half a flush.
 *
 * <p>A failure is final. The kernel reports a lost write once, so a later flush that succeeds says
 * nothing about it.
 */
final class GroupFlush {
  interface Device {
    /** Makes at least the bytes in {@code [from, to)} durable. */
    void flush(long from, long to) throws IOException;
  }

  private static final long LONGEST_GATHERING_NANOS = 2_000_000;

  private final Device device;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition roundEnded = lock.newCondition();

  // All guarded by the lock.
  private Round next = new Round();
  private boolean flushing;
  private int expectedWriters;
  private long gatherUntil;
  private @Nullable IOException failure;

  private static final class Round {
    long from = Long.MAX_VALUE;
    long to;
    int writers;
    boolean durable;
  }

  GroupFlush(Device device) {
    this.device = device;
  }

  /** Returns once a flush that covers the range, and that began after this call, has ended. */
  void flush(long from, long to) {
    boolean interrupted = false;
    lock.lock();
    try {
      Round round = next;
      round.from = Math.min(round.from, from);
      round.to = Math.max(round.to, to);
      round.writers++;
      while (!round.durable) {
        if (failure != null) {
          throw new UncheckedIOException(failure.getMessage(), failure);
        } else if (flushing) {
          roundEnded.awaitUninterruptibly();
        } else if (round.writers < expectedWriters && gatherUntil - System.nanoTime() > 0) {
          interrupted |= gather();
        } else {
          lead(round);
        }
      }
    } finally {
      lock.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Waits for the last expected writer to lead the round. Returns whether it was interrupted. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private boolean gather() {
    try {
      long unused = roundEnded.awaitNanos(gatherUntil - System.nanoTime());
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }

  private void lead(Round round) {
    next = new Round();
    flushing = true;
    lock.unlock();
    long began = System.nanoTime();
    IOException outcome = flushDevice(round);
    long ended = System.nanoTime();
    lock.lock();
    failure = outcome;
    round.durable = outcome == null;
    flushing = false;
    expectedWriters = round.writers + next.writers;
    gatherUntil = ended + Math.min((ended - began) / 2, LONGEST_GATHERING_NANOS);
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
