package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.SoftStore;
import io.softindex.StoreClosedException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Sample;
import io.softindex.fixture.Threads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CloseTest {
  private static final byte[] VALUE = Bytes.noise(1, 3000);

  @TempDir Path directory;

  @Test
  void everyUseAfterCloseIsRefused() {
    Path file = directory.resolve("store");
    Map<String, String> rows = Sample.create(file);
    SoftStore store = SoftStore.open(file);
    Uses uses = new Uses(store);
    List<Runnable> all = new ArrayList<>(uses.reads());
    all.addAll(uses.writes());
    all.add(() -> store.backup(directory.resolve("copy")));
    Batch unfinished = store.batch().put(store.longIndex(Sample.LONGS), -1, 0);

    store.close();

    for (Runnable use : all) {
      assertThatThrownBy(use::run)
          .isInstanceOf(StoreClosedException.class)
          .hasMessageContaining(file + " is closed");
    }
    unfinished.close();
    store.close();
    assertThat(Dump.of(file)).isEqualTo(rows);
    assertThat(directory.toFile().list()).containsExactly("store");
  }

  /** A write that was refused must have had no effect, so the file holds exactly the others. */
  @ParameterizedTest
  @CsvSource({"PROCESS, 500", "SYNC, 50"})
  void aCloseDuringWritesAndScansEndsThemCleanly(Durability durability, int mostRows) {
    Random random = new Random(Seeds.forTest("CloseTest"));
    for (int round = 0; round < 10; round++) {
      Path file = directory.resolve("store-" + round);
      Map<String, String> acknowledged = new ConcurrentHashMap<>();
      try (Threads threads = new Threads();
          SoftStore store = SoftStore.open(file, durability)) {
        for (IntConsumer step : steps(store, acknowledged)) {
          threads.start(() -> repeatUntilClosed(step));
        }
        int wanted = random.nextInt(mostRows);
        threads.await(() -> acknowledged.size() > wanted);
        threads.start(store::close); // Two closes race as well.
      }

      assertThat(Dump.of(file).equals(acknowledged)).as("the file matches").isTrue();
    }
  }

  private static List<IntConsumer> steps(SoftStore store, Map<String, String> acknowledged) {
    BytesIndex rows = store.bytesIndex("rows");
    String value = Dump.text(VALUE);
    return List.of(
        i -> {
          rows.insert(Bytes.of(i), VALUE);
          acknowledged.put("rows/" + i, value);
        },
        i -> {
          try (Batch batch = store.batch()) {
            batch.put(rows, Bytes.of("a" + i), VALUE).put(rows, Bytes.of("b" + i), VALUE).commit();
            acknowledged.putAll(Map.of("rows/a" + i, value, "rows/b" + i, value));
          }
        },
        i -> {
          store.longIndex("passing");
          store.dropIndex("passing");
        },
        i -> assertThat(rows.get(Bytes.of(i % 50))).isIn(null, VALUE),
        i -> {
          for (BytesIndex.Cursor cursor = rows.cursor(); cursor.next(); ) {
            assertThat(Dump.text(cursor.value())).isEqualTo(value);
          }
        });
  }

  private static void repeatUntilClosed(IntConsumer step) {
    assertThatThrownBy(
            () -> {
              for (int i = 0; ; i++) {
                step.accept(i);
                LockSupport.parkNanos(10_000); // Leaves the cores to the thread that closes.
              }
            })
        .isInstanceOf(StoreClosedException.class);
  }
}
