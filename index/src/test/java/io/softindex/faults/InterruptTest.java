package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreLockedException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Opener;
import io.softindex.fixture.Sample;
import io.softindex.fixture.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An interrupt would close a {@code FileChannel} for every thread, and drop the file's lock. */
class InterruptTest {
  private static final int WRITERS = 3;
  private static final int ROWS_EACH = 100;

  @TempDir Path directory;

  @Test
  void anInterruptedThreadCanDoEverythingAndStaysInterrupted() {
    Path file = directory.resolve("store");
    Path copy = directory.resolve("copy");

    Threads.run(
        1,
        thread -> {
          Thread.currentThread().interrupt();
          Map<String, String> rows;
          try (SoftStore store = SoftStore.open(file)) {
            Sample.fill(store);
            store.bytesIndex("large").put(Bytes.of("grows the file"), new byte[1 << 20]);
            store.dropIndex("large");
            store.sync();
            store.backup(copy);
            rows = Dump.of(store);
          }
          SoftStore.compact(file);

          assertThat(Dump.of(file)).isEqualTo(Dump.of(copy)).isEqualTo(rows);
          assertThat(Thread.currentThread().isInterrupted()).isTrue();
        });
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  void interruptsDuringGrowthAndFlushesHarmNobody(Durability durability) throws IOException {
    Path file = directory.resolve("store");
    try (SoftStore store = SoftStore.open(file, durability)) {
      BytesIndex rows = store.bytesIndex("rows");
      try (Threads threads = new Threads()) {
        List<Thread> victims =
            List.of(threads.start(() -> write(store, 0)), threads.start(() -> write(store, 1)));
        threads.start(() -> write(store, 2));
        threads.await(
            () -> {
              victims.forEach(Thread::interrupt);
              return rows.size() == WRITERS * ROWS_EACH;
            });
      }

      assertThat(Opener.tryInAnotherProcess(file, durability))
          .contains(StoreLockedException.class.getName());
    }

    assertThat(SoftStore.check(file).entries()).isEqualTo(WRITERS * ROWS_EACH);
  }

  private static void write(SoftStore store, int writer) {
    for (int i = 0; i < ROWS_EACH; i++) {
      Thread.interrupted(); // So that the next interrupt can arrive in the middle of a call.
      store.bytesIndex("rows").insert(Bytes.of(writer + "-" + i), new byte[20_000]);
      if (i % 20 == 0) {
        store.sync();
      }
    }
  }
}
