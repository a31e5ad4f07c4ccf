package io.softindex.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.Contents;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreIoException;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Sample;
import io.softindex.fixture.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  private static final int KEYS = 5000;

  @TempDir Path directory;

  private Path file;
  private Path copy;
  private Map<String, String> rows;

  @BeforeEach
  void createAStore() {
    file = directory.resolve("store");
    copy = directory.resolve("copy");
    rows = Sample.create(file);
  }

  @Test
  void aCopyHoldsTheCommittedRowsAndIsAStoreOfItsOwn() {
    try (SoftStore store = SoftStore.open(file);
        Batch uncommitted = store.batch()) {
      uncommitted.put(store.longIndex(Sample.LONGS), -1, 0);

      store.backup(copy);

      assertThat(uncommitted.commit()).isTrue();
      try (SoftStore restored = SoftStore.open(copy)) {
        assertThat(Dump.of(restored)).isEqualTo(rows);
      }
    }
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("store", "copy");
  }

  @Test
  void aReadOnlyStoreIsCopiedAsPrivatelyAsItIsKept() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));

    try (SoftStore store = SoftStore.openReadOnly(file)) {
      store.backup(copy);
    }

    assertThat(Dump.of(copy)).isEqualTo(rows);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void nothingIsOverwrittenAndARefusalLeavesTheStoreInUse() throws IOException {
    Files.writeString(copy, "precious");
    try (SoftStore store = SoftStore.open(file)) {
      for (Path goal : List.of(copy, file, directory, directory.resolve("missing/copy"))) {
        assertThatThrownBy(() -> store.backup(goal))
            .isInstanceOf(StoreIoException.class)
            .hasMessageContaining(goal.toString());
      }

      assertThat(store.longIndex(Sample.LONGS).insert(-1, 0)).isTrue();
    }
    assertThat(copy).hasContent("precious");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("store", "copy");
  }

  /**
   * One writer sweeps a clock over a ring of keys, so the values at any one moment are consecutive.
   * Another writes the same number to two indexes in a batch.
   */
  @Test
  void aCopyOfAStoreInUseShowsOneMoment() {
    try (SoftStore store = SoftStore.open(file, Durability.PROCESS);
        Threads writers = new Threads()) {
      LongIndex ring = store.longIndex("ring");
      AtomicLong clock = new AtomicLong();
      writers.repeat(() -> ring.put(clock.get() % KEYS, clock.getAndIncrement()));
      writers.repeat(() -> writeToBoth(store, clock.get()));

      for (int i = 1; i <= 4; i++) {
        long begun = clock.get() + KEYS + 1;
        writers.await(() -> clock.get() > begun && store.longIndex("left").size() > 0);
        store.backup(directory.resolve("copy-" + i));

        try (SoftStore copied = SoftStore.openReadOnly(directory.resolve("copy-" + i))) {
          LongSummaryStatistics times =
              Contents.of(copied.longIndex("ring")).values().stream()
                  .mapToLong(Long::longValue)
                  .summaryStatistics();
          assertThat(times.getMax() - times.getMin() + 1)
              .isEqualTo(times.getCount())
              .isEqualTo(KEYS);
          assertThat(times.getMax()).isGreaterThanOrEqualTo(begun - 1);
          assertThat(Contents.of(copied.longIndex("left")))
              .isEqualTo(Contents.of(copied.longIndex("right")));
        }
      }
    }
  }

  private static void writeToBoth(SoftStore store, long value) {
    try (Batch batch = store.batch()) {
      batch.put(store.longIndex("left"), 0, value).put(store.longIndex("right"), 0, value).commit();
    }
  }
}
