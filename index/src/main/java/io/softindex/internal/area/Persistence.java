package io.softindex.internal.area;

import io.softindex.Durability;
import io.softindex.StoreFailedException;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.medium.Ranges;
import java.io.UncheckedIOException;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What a psync means under the chosen durability, and the memory that one has failed. */
public final class Persistence {
  private final Medium medium;
  private final boolean writesBack;
  private volatile @Nullable Throwable failure;

  Persistence(Medium medium, @Nullable Durability durability) {
    this.medium = medium;
    this.writesBack = durability == Durability.SYNC;
  }

  /** Returns whether a psync reaches the device, rather than only ordering stores. */
  public boolean writesBack() {
    return writesBack;
  }

  /** Returns whether a psync writes whole pages, so that writers do well to share a page. */
  boolean writesBackPages() {
    return writesBack && !medium.dax();
  }

  public void psync(long at, int length) {
    if (writesBack) {
      attempt(() -> medium.psync(at, length));
    } else {
      VarHandle.releaseFence();
    }
  }

  public void psync(Ranges ranges) {
    if (writesBack) {
      attempt(() -> medium.psync(ranges));
    } else {
      VarHandle.releaseFence();
    }
  }

  /** Makes the whole file durable, in either mode. */
  public void flush() {
    attempt(medium::flush);
  }

  /** Makes the file's growth durable, unless that is left to the next flush. */
  void flushGrowth(long from) {
    if (writesBack) {
      attempt(() -> medium.flushGrowth(from));
    }
  }

  private void attempt(Runnable flush) {
    requireHealthy();
    try {
      flush.run();
    } catch (UncheckedIOException e) {
      fail(e);
      requireHealthy();
    }
  }

  /** Stops all later writes: after this, what the file holds is for recovery to find out. */
  public void fail(Throwable cause) {
    if (failure == null) { // Benign race: either cause will do.
      failure = cause;
    }
  }

  public boolean hasFailed() {
    return failure != null;
  }

  void requireHealthy() {
    Throwable cause = failure;
    if (cause != null) {
      String what =
          cause instanceof UncheckedIOException
              ? "a flush failed (" + cause.getMessage() + ")"
              : "a write stopped half-way (" + cause + ")";
      throw new StoreFailedException(
          medium.name() + " takes no more writes because " + what + "; close it and open it again",
          cause);
    }
  }
}
