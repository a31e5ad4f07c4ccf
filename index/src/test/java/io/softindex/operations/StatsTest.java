package io.softindex.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreStats;
import io.softindex.fixture.Bytes;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsTest {
  private static final int ROWS = 2000;
  private static final int ROW_BYTES = 1000;

  @Test
  void theFiguresFollowTheContent(@TempDir Path directory) {
    Path file = directory.resolve("store");
    StoreStats loaded;
    try (SoftStore store = SoftStore.open(file, Durability.PROCESS)) {
      store.longIndex("empty");
      BytesIndex rows = store.bytesIndex("rows");
      for (int key = 0; key < ROWS; key++) {
        rows.insert(Bytes.of(key), new byte[ROW_BYTES]);
      }
      loaded = store.stats();
      for (int key = 0; key < ROWS; key += 2) {
        rows.remove(Bytes.of(key));
      }
    }

    assertThat(loaded.formatVersion()).isOne();
    assertThat(loaded.entries()).isEqualTo(Map.of("empty", 0L, "rows", (long) ROWS));
    assertThat(loaded.fileBytes()).isEqualTo(file.toFile().length());
    assertThat(bytesInUse(loaded) / ROWS).isBetween((long) ROW_BYTES, ROW_BYTES * 5L / 4);
    try (SoftStore store = SoftStore.openReadOnly(file)) {
      StoreStats halved = store.stats();
      assertThat(halved.entries()).containsEntry("rows", ROWS / 2L);
      assertThat(bytesInUse(halved) / (ROWS / 2)).isBetween((long) ROW_BYTES, ROW_BYTES * 5L / 4);
      assertThat(halved.tornWrites()).isZero();
    }
  }

  private static long bytesInUse(StoreStats stats) {
    return stats.fileBytes() - stats.freeBytes();
  }
}
