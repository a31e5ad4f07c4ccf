package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreFailedException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Sample;
import io.softindex.fixture.Tap;
import io.softindex.fixture.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One flush fails, and later ones would succeed: that is how the kernel reports a lost write. */
class FailedFlushTest {
  private static final List<Consumer<SoftStore>> HISTORY =
      List.of(
          store -> store.longIndex("ids").insert(1, 10),
          store -> store.longIndex("ids").insert(2, 20),
          store -> store.longIndex("ids").put(1, 11),
          store -> store.longIndex("ids").remove(2),
          store -> store.bytesIndex("blobs").put(Bytes.of("grows"), Bytes.noise(1, 200_000)),
          SoftStore::sync,
          store -> {
            try (Batch batch = store.batch()) {
              batch.put(store.longIndex("ids"), 3, 30).remove(store.longIndex("ids"), 1).commit();
            }
          },
          store -> store.dropIndex("blobs"));

  @TempDir Path directory;

  private final AtomicInteger flushesUntilFailure = new AtomicInteger(-1);

  /** No power is lost here, so the flushes that succeed need not be waited for. */
  private SoftStore open(Path file, Durability durability) {
    return Tap.open(
        file,
        durability,
        (call, unused) -> {
          if (Tap.isFlush(call) && flushesUntilFailure.getAndDecrement() == 0) {
            throw new UncheckedIOException("Input/output error", new IOException());
          }
          return !Tap.isFlush(call);
        });
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  void whicheverFlushFailsWritesStopAndEveryAcknowledgedRowStays(Durability durability) {
    List<Map<String, String>> states = new ArrayList<>(List.of(Map.of()));
    int flushes;
    try (SoftStore store = open(directory.resolve("unharmed"), durability)) {
      flushesUntilFailure.set(-1);
      for (Consumer<SoftStore> step : HISTORY) {
        step.accept(store);
        states.add(Dump.of(store));
      }
      flushes = -1 - flushesUntilFailure.get();
    }
    assertThat(flushes).isGreaterThan(3);

    for (int failing = 0; failing < flushes; failing++) {
      Path file = directory.resolve("store-" + failing);
      int done;
      try (SoftStore store = open(file, durability)) {
        flushesUntilFailure.set(failing);
        done = stepsUntilFailure(store);

        assertThatWritesAreRefused(store);
        assertThat(Dump.of(store)).isIn(states.get(done), states.get(done + 1));
      }
      try (SoftStore store = open(file, durability)) {
        assertThat(Dump.of(store)).isIn(states.get(done), states.get(done + 1));
        assertThat(store.longIndex("ids").insert(9, 90)).isTrue();
      }
    }
  }

  private static int stepsUntilFailure(SoftStore store) {
    for (int done = 0; done < HISTORY.size(); done++) {
      try {
        HISTORY.get(done).accept(store);
      } catch (StoreFailedException e) {
        assertThat(e)
            .hasMessageContainingAll("flush failed", "Input/output error", "open it again");
        return done;
      }
    }
    throw new AssertionError("The failure went unreported");
  }

  private static void assertThatWritesAreRefused(SoftStore store) {
    for (Consumer<SoftStore> step : HISTORY) {
      assertThatThrownBy(() -> step.accept(store)).isInstanceOf(StoreFailedException.class);
    }
  }

  @Test
  void everyConcurrentWriterHearsOfTheFailure() {
    Path file = directory.resolve("store");
    AtomicLongArray acknowledged = new AtomicLongArray(4);
    try (SoftStore store = open(file, Durability.SYNC)) {
      LongIndex ids = store.longIndex("ids");
      flushesUntilFailure.set(5000);

      Threads.run(
          acknowledged.length(),
          thread ->
              assertThatThrownBy(
                      () -> {
                        for (long value = 1; value < 10_000; value++) {
                          ids.put(thread, value);
                          acknowledged.set(thread, value);
                        }
                      })
                  .isInstanceOf(StoreFailedException.class));
    }

    try (SoftStore store = SoftStore.open(file)) {
      for (int thread = 0; thread < acknowledged.length(); thread++) {
        assertThat(store.longIndex("ids").getOrDefault(thread, 0) - acknowledged.get(thread))
            .isBetween(0L, 1L);
      }
    }
  }

  @Test
  void aFailureInOpenOrCloseIsReportedAndReleasesTheFile() {
    Path file = directory.resolve("store");
    Map<String, String> rows = Sample.create(file);

    for (int failing = 0; failing < 4; failing++) { // An open and a close flush twice each.
      flushesUntilFailure.set(failing);
      assertThatThrownBy(() -> open(file, Durability.SYNC).close())
          .isInstanceOf(StoreFailedException.class);

      assertThat(Dump.of(file)).isEqualTo(rows);
    }
  }
}
