package io.softindex.proof.race;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Parks a thread at one of the steps that {@link Stepwise} marks, until another has done its work.
 */
public final class Stall {
  private static final Duration HANG = Duration.ofMinutes(1);
  private static final ThreadLocal<Stall> CURRENT = new ThreadLocal<>();

  private final FutureTask<Void> others;
  private int stepsLeft;
  private AssertionError failure;

  private Stall(int step, Runnable others) {
    this.stepsLeft = step;
    this.others = new FutureTask<>(others, null);
  }

  /** Runs a write, parked at a step while the others run. Returns false if it has no such step. */
  static boolean at(int step, Runnable write, Runnable others) {
    return new Stall(step, others).stepsLeftAfter(write) < 0;
  }

  static int countSteps(Runnable write) {
    return Integer.MAX_VALUE - new Stall(Integer.MAX_VALUE, () -> {}).stepsLeftAfter(write);
  }

  private int stepsLeftAfter(Runnable write) {
    CURRENT.set(this);
    try {
      write.run();
    } finally {
      CURRENT.remove();
    }
    if (failure != null) {
      throw failure;
    }
    return stepsLeft;
  }

  public static void step() {
    Stall stall = CURRENT.get();
    if (stall != null && stall.stepsLeft-- == 0) {
      stall.park();
    }
  }

  /** Keeps a failure for later, so that the product does not take it for one of its own. */
  private void park() {
    Thread thread = new Thread(others);
    thread.setDaemon(true);
    thread.start();
    try {
      others.get(HANG.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      Throwable where = new Throwable("where they wait");
      where.setStackTrace(thread.getStackTrace());
      failure = new AssertionError("The others wait for the thread that is parked here", where);
    } catch (ExecutionException | InterruptedException e) {
      failure = new AssertionError("The others failed while a thread was parked here", e);
    }
  }
}
