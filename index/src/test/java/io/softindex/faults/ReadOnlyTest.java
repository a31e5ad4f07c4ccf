package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.softindex.Batch;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreFormatException;
import io.softindex.StoreIoException;
import io.softindex.StoreReadOnlyException;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadOnlyTest {
  private Path file;

  @BeforeEach
  void chooseAPath(@TempDir Path directory) {
    file = directory.resolve("store");
  }

  @Test
  void aReadOnlyFileServesEveryReadAndRefusesEveryWrite() throws IOException {
    Map<String, String> rows = Sample.create(file);
    Image before = Image.of(file);
    assertThat(file.toFile().setReadOnly()).isTrue();

    try (SoftStore store = SoftStore.openReadOnly(file)) {
      Uses uses = new Uses(store);
      for (Runnable write : uses.writes()) {
        assertThatThrownBy(write::run)
            .isInstanceOf(StoreReadOnlyException.class)
            .hasMessageContaining("read-only");
      }
      uses.reads().forEach(Runnable::run);
      assertThat(Dump.of(store)).isEqualTo(rows);
    }

    assertThat(before.matches(file)).isTrue();
  }

  @Test
  void aReadOnlyFileCannotBeOpenedForWriting() {
    Sample.create(file);
    assertThat(file.toFile().setReadOnly()).isTrue();
    assumeFalse(Files.isWritable(file), "Permissions do not bind this user");

    assertThatThrownBy(() -> SoftStore.open(file))
        .isInstanceOf(StoreIoException.class)
        .hasMessageContainingAll(file.toString(), "read-only");
  }

  @Test
  void aCrashedFileIsRecoveredWithoutAChange() throws IOException {
    Image crashed = Image.afterDeath(file, Durability.SYNC, Sample::fill);
    Image torn = crashed.flipped(crashed.find(Sample.VALUE));
    torn.writeTo(file);

    Map<String, String> rows = Dump.of(file);

    assertThat(torn.matches(file)).isTrue();
    try (SoftStore repaired = SoftStore.open(file)) {
      assertThat(Dump.of(repaired)).isEqualTo(rows).isNotEmpty();
    }
  }

  @Test
  void aBatchOfChecksIsStillJudged() {
    Sample.create(file);
    try (SoftStore store = SoftStore.openReadOnly(file);
        Batch right = store.batch();
        Batch wrong = store.batch()) {
      LongIndex longs = store.longIndex(Sample.LONGS);

      assertThat(right.check(longs, 5, -5).commit()).isTrue();
      assertThat(wrong.checkAbsent(longs, 5).commit()).isFalse();
    }
  }

  @Test
  void noStoreIsCreated() throws IOException {
    assertThatThrownBy(() -> SoftStore.openReadOnly(file))
        .isInstanceOf(StoreIoException.class)
        .hasMessageContaining(file.toString());
    Files.createFile(file);

    assertThatThrownBy(() -> SoftStore.openReadOnly(file))
        .isInstanceOf(StoreFormatException.class)
        .hasMessageContaining("empty");
    assertThat(file).isEmptyFile();
  }
}
