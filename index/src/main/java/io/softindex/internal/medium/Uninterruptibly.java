package io.softindex.internal.medium;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Runs a call on a thread that nobody can interrupt. An interrupt during a {@code FileChannel} call
 * would close the channel for every thread, and drop the file's lock with it.
 */
final class Uninterruptibly {
  private Uninterruptibly() {}

  interface Call<T> {
    T run() throws IOException;
  }

  interface Action {
    void run() throws IOException;
  }

  static void run(Action action) throws IOException {
    call(
        () -> {
          action.run();
          return action;
        });
  }

  static <T> T call(Call<T> call) throws IOException {
    FutureTask<T> task = new FutureTask<>(call::run);
    new Thread(null, task, "soft-index-io", 0, false).start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IOException(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
