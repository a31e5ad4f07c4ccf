package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreDamagedException;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import io.softindex.fixture.Tap;
import io.softindex.fixture.Threads;
import io.softindex.internal.Tuning;
import io.softindex.internal.area.FileHeader;
import io.softindex.internal.medium.MappedMedium;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.record.Shape;
import io.softindex.internal.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three counters are short enough to come round in the life of a store. */
class WrappingCountersTest {
  @TempDir Path directory;

  @Test
  void aKeyMayChangeMoreOftenThanItsCellHasVersions() {
    long changes = (1 << 22) + 1000;
    Path file = directory.resolve("store");
    try (SoftStore store = SoftStore.open(file, Durability.PROCESS);
        Threads readers = new Threads()) {
      LongIndex index = store.longIndex("hot");
      index.insert(1, 0);
      for (long value = 0; value < changes; value++) {
        if (value == changes - 50_000) {
          readers.repeat(
              () -> assertThat(index.getOrDefault(1, -1)).isBetween(0L, index.getOrDefault(1, -1)));
        }
        if (!index.replace(1, value, value + 1)) {
          throw new AssertionError("The key lost the value " + value);
        }
      }
    }

    assertThat(Dump.of(file)).isEqualTo(Map.of("hot/1", "" + changes));
  }

  @Test
  void anOldRowIsNotTakenForATornWriteWhenItsSessionStampComesRound() throws IOException {
    Path file = directory.resolve("store");
    Map<String, String> rows = Sample.create(file);
    try (Medium medium = MappedMedium.open(file, Durability.SYNC)) {
      Medium quick = Tap.on(medium, (call, unused) -> !Tap.isFlush(call) && !call.equals("close"));
      for (int session = 1; session < FileHeader.LAST_STAMP; session++) {
        Store.open(quick, Durability.SYNC, Tuning.standard()).close();
      }
    }

    Image crashed = Image.afterDeath(file, Durability.SYNC, store -> {});

    assertThat(Dump.of(file)).isEqualTo(rows);
    crashed.flipped(crashed.find(Sample.VALUE)).writeTo(file);
    assertThatThrownBy(() -> SoftStore.open(file)).isInstanceOf(StoreDamagedException.class);
  }

  @Test
  @Tag("large")
  void indexNumbersComeRoundWithoutMeetingALiveIndexOrAnOldRow() {
    Path file = directory.resolve("store");
    Map<String, String> rows = Sample.create(file);

    try (SoftStore store =
        Tap.open(file, Durability.PROCESS, (call, unused) -> !Tap.isFlush(call))) {
      for (int i = 0; i < Shape.LAST_INDEX / 2 + 100; i++) {
        assertThat(store.longIndex("passing").insert(1, i)).isTrue();
        store.dropIndex("passing");
      }
    }

    assertThat(Dump.of(file)).isEqualTo(rows);
  }
}
