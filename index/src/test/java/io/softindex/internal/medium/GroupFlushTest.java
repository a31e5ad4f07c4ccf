package io.softindex.internal.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.fixture.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Writers on a disk whose flushes end when the test says so. */
class GroupFlushTest {
  private static final int LATECOMERS = 7;

  private final List<String> flushed = new CopyOnWriteArrayList<>();
  private final Semaphore mayEnd = new Semaphore(0);
  private volatile boolean broken;

  private final GroupFlush disk =
      new GroupFlush(
          (from, to) -> {
            flushed.add(from + ".." + to);
            mayEnd.acquireUninterruptibly();
            if (broken) {
              throw new IOException("Input/output error");
            }
          });

  /** Starts writer 0, and the others once its flush is under way. Returns when all wait. */
  private void startWriters(Threads threads, IntConsumer writer) {
    threads.start(() -> writer.accept(0));
    threads.await(() -> flushed.size() == 1);
    IntStream.rangeClosed(1, LATECOMERS)
        .mapToObj(number -> threads.start(() -> writer.accept(number)))
        .forEach(thread -> threads.await(() -> thread.getState() == Thread.State.WAITING));
  }

  @Test
  void writersThatArriveDuringAFlushShareTheNextOne() {
    AtomicInteger acknowledged = new AtomicInteger();
    try (Threads threads = new Threads()) {
      startWriters(
          threads,
          writer -> {
            disk.flush(100L * writer, 100L * writer + 8);
            acknowledged.incrementAndGet();
          });

      mayEnd.release();
      threads.await(() -> flushed.size() == 2 && acknowledged.get() > 0);
      int afterTheFirstFlush = acknowledged.get();
      mayEnd.release(LATECOMERS);

      assertThat(afterTheFirstFlush).isOne();
    }
    assertThat(flushed).containsExactly("0..8", "100..708");
  }

  @Test
  void aFailureReachesEveryWaiterAndEveryLaterWriter() {
    try (Threads threads = new Threads()) {
      startWriters(threads, writer -> assertThatAFlushFails());
      broken = true;
      mayEnd.release(2 * LATECOMERS);
    }

    broken = false;

    assertThatAFlushFails();
    assertThat(flushed).hasSize(1);
  }

  private void assertThatAFlushFails() {
    assertThatThrownBy(() -> disk.flush(0, 8))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("Input/output error");
  }
}
