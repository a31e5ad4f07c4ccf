package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreFullException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import io.softindex.fixture.Tap;
import io.softindex.fixture.Threads;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiskFullTest {
  private static final byte[] LARGE = Bytes.noise(0, 300_000);

  @TempDir Path scratch;

  private final Map<String, String> acknowledged = new ConcurrentHashMap<>();

  @ParameterizedTest
  @EnumSource(Durability.class)
  void onAFullDiskWritesAreRefusedUntilThereIsRoom(Durability durability) throws IOException {
    try (SmallDisk disk = new SmallDisk(scratch)) {
      Path file = disk.resolve("store");
      disk.fill(1_100_000);
      try (SoftStore store = SoftStore.open(file, durability)) {
        writeUntilFull(store);
        assertThat(Files.size(file)).isEqualTo(store.stats().fileBytes());
      }

      try (SoftStore store = SoftStore.open(file, durability)) {
        assertThatAFullStoreStaysUsable(store);
        disk.makeRoom();
        insert(store, "large", LARGE);
      }
      assertThat(Dump.of(file)).isEqualTo(acknowledged);
    }
  }

  /** The same without a small disk, for users who cannot mount one. */
  @Test
  void whileTheFileCannotGrowWritesAreRefused() {
    Path file = scratch.resolve("store");
    AtomicBoolean full = new AtomicBoolean(true);
    Tap quota =
        (call, arguments) -> {
          if (call.equals("grow") && full.get() && (long) arguments[0] > 1_100_000) {
            throw new StoreFullException("Make room", new IOException());
          }
          return true;
        };

    try (SoftStore store = Tap.open(file, Durability.PROCESS, quota)) {
      writeUntilFull(store);
      assertThatAFullStoreStaysUsable(store);
      full.set(false);
      insert(store, "large", LARGE);
    }
    assertThat(Dump.of(file)).isEqualTo(acknowledged);
  }

  private void writeUntilFull(SoftStore store) {
    Threads.run(
        3,
        thread ->
            assertThatThrownBy(
                    () -> {
                      for (int i = 0; i < 10_000; i++) {
                        insert(store, thread + "-" + i, Bytes.noise(i, 1000));
                      }
                    })
                .isInstanceOf(StoreFullException.class)
                .hasMessageContaining("Make room"));
    assertThat(acknowledged.size()).as("rows in a megabyte").isGreaterThan(600);
  }

  private void assertThatAFullStoreStaysUsable(SoftStore store) {
    BytesIndex rows = store.bytesIndex("rows");
    String some = acknowledged.keySet().iterator().next().substring("rows/".length());
    assertThatThrownBy(() -> rows.put(Bytes.of(some), LARGE))
        .isInstanceOf(StoreFullException.class);
    try (Batch batch = store.batch()) {
      batch.remove(rows, Bytes.of(some));
      assertThatThrownBy(() -> batch.put(rows, Bytes.of("large"), LARGE))
          .isInstanceOf(StoreFullException.class);
    }
    assertThat(Dump.of(store)).isEqualTo(acknowledged);

    assertThat(rows.remove(Bytes.of(some))).isTrue();
    insert(store, some, Bytes.noise(-1, 1000));
  }

  private void insert(SoftStore store, String key, byte[] value) {
    assertThat(store.bytesIndex("rows").insert(Bytes.of(key), value)).isTrue();
    acknowledged.put("rows/" + key, Dump.text(value));
  }

  @Test
  void aCreationThatFoundNoRoomCanBeRepeated() throws IOException {
    try (SmallDisk disk = new SmallDisk(scratch)) {
      Path file = disk.resolve("store");
      disk.fill(50_000);
      assertThatThrownBy(() -> SoftStore.open(file))
          .isInstanceOf(StoreFullException.class)
          .hasMessageContaining(file.toString());

      disk.makeRoom();

      assertThat(Sample.create(file)).isEqualTo(Dump.of(file));
    }
  }

  @Test
  void theHoleThatAKillDuringGrowthLeavesIsNotTouched() throws IOException {
    try (SmallDisk disk = new SmallDisk(scratch)) {
      Path file = disk.resolve("store");
      Map<String, String> rows = Sample.create(file);
      Image.afterDeath(file, Durability.SYNC, store -> {});
      try (RandomAccessFile growing = new RandomAccessFile(file.toFile(), "rw")) {
        growing.setLength(2 << 20);
      }
      disk.fill(0);

      try (SoftStore store = SoftStore.open(file)) {
        assertThat(Dump.of(store)).isEqualTo(rows);
      }
    }
  }

  @Test
  void aCopyThatFindsNoRoomLeavesTheStoreAloneAndNothingBehind() throws IOException {
    try (SmallDisk disk = new SmallDisk(scratch)) {
      Path file = disk.resolve("store");
      try (SoftStore store = SoftStore.open(file)) {
        insert(store, "large", LARGE);
        disk.fill(LARGE.length);

        assertThatThrownBy(() -> store.backup(disk.resolve("copy")))
            .isInstanceOf(StoreFullException.class);
        insert(store, "tiny", new byte[1]);
      }
      Image before = Image.of(file);

      assertThatThrownBy(() -> SoftStore.compact(file)).isInstanceOf(StoreFullException.class);

      assertThat(before.matches(file)).isTrue();
      assertThat(disk.fileNames()).containsExactlyInAnyOrder("store", "ballast");
    }
  }
}
