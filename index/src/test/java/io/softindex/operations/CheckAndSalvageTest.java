package io.softindex.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.CheckReport;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreIoException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckAndSalvageTest {
  @TempDir Path directory;

  private Path file;
  private Path kept;
  private Map<String, String> rows;

  @BeforeEach
  void createAStore() {
    file = directory.resolve("store");
    kept = directory.resolve("store.damaged");
    rows = Sample.create(file);
  }

  private Image damage(String... texts) throws IOException {
    Image image = Image.of(file);
    for (String text : texts) {
      image = image.flipped(image.find(text));
    }
    image.writeTo(file);
    return image;
  }

  @Test
  void aSoundStoreIsCountedAndLeftAlone() throws IOException {
    Image before = Image.of(file);

    for (CheckReport report : List.of(SoftStore.check(file), SoftStore.salvage(file))) {
      assertThat(report.entries()).isEqualTo(rows.size());
      assertThat(report.tornWrites()).isZero();
      assertThat(report.damage()).isEmpty();
    }

    assertThat(before.matches(file)).isTrue();
    assertThat(directory.toFile().list()).containsExactly("store");
  }

  @Test
  void aCheckListsEveryDamagedRowWithItsKeyAndChangesNothing() throws IOException {
    Image damaged = damage(Sample.VALUE, "the value of 7");

    CheckReport report = SoftStore.check(file);

    assertThat(report.entries()).isEqualTo(rows.size() - 2);
    assertThat(report.damage())
        .hasSize(2)
        .allMatch(line -> line.matches("offset \\d+: .*"))
        .anyMatch(line -> line.contains(HexFormat.of().formatHex(Bytes.of(Sample.KEY))));
    assertThat(damaged.matches(file)).isTrue();
  }

  @Test
  void aCheckTellsATornWriteFromDamage() throws IOException {
    Image.afterDeath(
        file,
        Durability.SYNC,
        store -> store.bytesIndex(Sample.TEXTS).put(Bytes.of("k"), Bytes.of("half done")));
    damage("half done");

    CheckReport report = SoftStore.check(file);

    assertThat(report.tornWrites()).isOne();
    assertThat(report.damage()).isEmpty();
  }

  @Test
  void aSalvageKeepsEveryOtherRowAndTheDamagedFile() throws IOException {
    Image damaged = damage(Sample.VALUE);

    assertThat(SoftStore.salvage(file).damage()).hasSize(1);

    rows.remove(Sample.TEXTS + "/" + Sample.KEY);
    assertThat(Dump.of(file)).isEqualTo(rows);
    assertThat(damaged.matches(kept)).isTrue();
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("store", "store.damaged");
  }

  @Test
  void aSalvageKeepsTheRowsBeforeACut() throws IOException {
    try (SoftStore store = SoftStore.open(file, Durability.PROCESS)) {
      store.bytesIndex(Sample.TEXTS).put(Bytes.of("last"), new byte[500_000]);
    }
    Image whole = Image.of(file);
    whole.withLength(whole.length() - 400_000).writeTo(file);

    assertThat(SoftStore.salvage(file).damage()).anyMatch(line -> line.contains("cut off"));

    assertThat(Dump.of(file)).isEqualTo(rows);
  }

  @Test
  void rowsThatLostTheirIndexNameGetANewOneEachTime() throws IOException {
    Path other = directory.resolve("other");
    try (SoftStore store = SoftStore.open(other, Durability.PROCESS)) {
      store.longIndex("precious").insert(1, 10);
      LongIndex fromAnEarlierSalvage = store.longIndex("lost+found-1");
      fromAnEarlierSalvage.insert(2, 20);
    }
    Image.of(other).writeTo(file);
    damage("precious");

    assertThat(SoftStore.salvage(file).damage()).anyMatch(line -> line.endsWith("lost+found-1+"));

    assertThat(Dump.of(file)).isEqualTo(Map.of("lost+found-1+/1", "10", "lost+found-1/2", "20"));
  }

  @Test
  void aSalvageNeverOverwritesAnEarlierDamagedFile() throws IOException {
    Image damaged = damage(Sample.VALUE);
    Files.writeString(kept, "from last time");

    assertThatThrownBy(() -> SoftStore.salvage(file))
        .isInstanceOf(StoreIoException.class)
        .hasMessageContaining("store.damaged exists already");

    assertThat(kept).hasContent("from last time");
    assertThat(damaged.matches(file)).isTrue();
  }

  @Test
  void aSalvageThatCrashedBeforeItsRenameCanBeRepeated() throws IOException {
    Image damaged = damage(Sample.VALUE);
    Files.createLink(kept, file);

    SoftStore.salvage(file);

    assertThat(SoftStore.check(file).damage()).isEmpty();
    assertThat(damaged.matches(kept)).isTrue();
  }

  @Test
  void aMistypedPathCreatesNoFile() {
    Path mistyped = directory.resolve("stoer");

    for (Consumer<Path> operation :
        List.<Consumer<Path>>of(SoftStore::check, SoftStore::salvage, SoftStore::compact)) {
      assertThatThrownBy(() -> operation.accept(mistyped))
          .isInstanceOf(StoreIoException.class)
          .hasMessageContaining("stoer");
    }

    assertThat(directory.toFile().list()).containsExactly("store");
  }
}
