package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Batch;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.fixture.Tap;
import io.softindex.fixture.Threads;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A writer that helps a batch may be slower than the drop of an index that the batch wrote to. */
class LateHelperTest {
  /** Time for a drop that wrongly does not wait to get through. A right one needs none. */
  private static final long HEAD_START_MILLIS = 500;

  private static final ThreadLocal<Stop> STOPS = new ThreadLocal<>();

  /** Holds a thread at its first call of one method of the medium. */
  private record Stop(String method, CompletableFuture<Void> reached, CompletableFuture<Void> go) {
    Stop(String method) {
      this(method, new CompletableFuture<>(), new CompletableFuture<>());
    }
  }

  @Test
  void lateHelperCannotValidateARecordInASlotThatADropHasFreed(@TempDir Path directory)
      throws InterruptedException {
    Path file = directory.resolve("store.db");
    Stop owner = new Stop("compareAndSet"); // Decided, and about to mark its first record.
    Stop helper = new Stop("getLongAcquire"); // About to do the same for it.
    try (SoftStore store = Tap.open(file, Durability.PROCESS, this::admit);
        Threads threads = new Threads();
        Batch abandoned = store.batch()) {
      LongIndex dropped = store.longIndex("dropped");
      LongIndex kept = store.longIndex("kept");
      Batch batch = store.batch().put(dropped, 1, 1).put(kept, 1, 1);

      startAndHold(threads, owner, batch::commit);
      Thread dropper = threads.start(() -> store.dropIndex("dropped"));
      threads.await(() -> dropper.getState() == Thread.State.TIMED_WAITING);
      startAndHold(threads, helper, () -> kept.put(1, 2));
      owner.go.complete(null);
      dropper.join(HEAD_START_MILLIS);
      for (long key = 2; key < 500; key++) {
        abandoned.put(kept, key, key);
      }
      helper.go.complete(null);
      dropper.join();
    }

    try (SoftStore store = SoftStore.open(file)) {
      assertThat(store.indexNames()).containsExactly("kept");
      assertThat(store.longIndex("kept").size()).isEqualTo(1);
      assertThat(store.longIndex("kept").getOrDefault(1, -1)).isEqualTo(2);
    }
  }

  private void startAndHold(Threads threads, Stop stop, Runnable write) {
    threads.start(
        () -> {
          STOPS.set(stop);
          write.run();
        });
    threads.await(stop.reached::isDone);
  }

  private boolean admit(String method, Object[] arguments) {
    Stop stop = STOPS.get();
    if (stop != null && stop.method.equals(method)) {
      stop.reached.complete(null);
      stop.go.join();
    }
    return true;
  }
}
