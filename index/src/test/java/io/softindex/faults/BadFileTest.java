package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.Durability;
import io.softindex.SoftException;
import io.softindex.SoftStore;
import io.softindex.StoreDamagedException;
import io.softindex.StoreFormatException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import io.softindex.sets.DurableSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A file that is foreign, cut off, too new or damaged is refused, and left as it was. */
class BadFileTest {
  // The offsets of docs/file-format.md.
  private static final int VERSION = 8;
  private static final int FIRST_SEALED_FIELD = 16;
  private static final int HEADER_BYTES = 64;
  private static final int PAGE = 16 << 10;
  private static final int FIRST_TABLE_ENTRY = PAGE + 2 * Long.BYTES;
  private static final int RECORD_HEADER_BYTES = 16;

  private Path file;
  private Map<String, String> rows;
  private Image sound;

  @BeforeEach
  void createAStore(@TempDir Path directory) throws IOException {
    file = directory.resolve("store");
    rows = Sample.create(file);
    sound = Image.of(file);
  }

  private void assertRefused(Image image, Class<? extends SoftException> type, String... words)
      throws IOException {
    image.writeTo(file);
    for (Consumer<Path> use :
        List.<Consumer<Path>>of(SoftStore::open, SoftStore::openReadOnly, SoftStore::compact)) {
      assertThatThrownBy(() -> use.accept(file))
          .isInstanceOf(type)
          .hasMessageContaining(file.getFileName().toString())
          .hasMessageContainingAll(words);
    }
    assertThat(image.matches(file)).as("the file is unchanged").isTrue();
  }

  @Test
  void aFileThatIsNotOursIsRefused() throws IOException {
    for (byte[] foreign :
        List.of(
            Bytes.of("\n"),
            Bytes.of("id,name\n1,Ada\n"),
            new byte[1 << 20],
            Bytes.noise(1, sound.length()))) {
      assertRefused(new Image(foreign), StoreFormatException.class, "not a soft-index file");
    }
  }

  @Test
  void aStoreThatHasLostItsHeaderIsNotCreatedAnew() throws IOException {
    assertRefused(sound.with(0, new byte[PAGE]), StoreFormatException.class, "magic number");
  }

  @Test
  void aFileOfOneOfTheOtherSetsIsRefused() throws IOException {
    Path list = file.resolveSibling("list");
    DurableSet.openSoftList(list, Durability.PROCESS).close();

    assertRefused(Image.of(list), StoreFormatException.class, "not a store");
  }

  @Test
  void aNewerFormatIsRefusedByItsVersion() throws IOException {
    assertRefused(
        sound.with(VERSION, new byte[] {2}), StoreFormatException.class, "version 2", "newer");
  }

  @Test
  void aCutOffFileIsRefusedWhereverItEnds() throws IOException {
    int row = sound.find(Sample.VALUE);
    for (int length : new int[] {8, 13, 64, PAGE, 2 * PAGE, row, sound.length() - 1}) {
      assertRefused(sound.withLength(length), StoreDamagedException.class, "cut off");
    }
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  void aCutOffFileIsRefusedAfterACrashToo(Durability durability) throws IOException {
    Image crashed = Image.afterDeath(file, durability, store -> {});

    assertRefused(
        crashed.withLength(crashed.length() - PAGE), StoreDamagedException.class, "cut off");
  }

  @Test
  void everyByteOfTheHeaderIsGuarded() throws IOException {
    for (int at = 0; at < PAGE; at += at < HEADER_BYTES ? 1 : 1021) {
      if (at < FIRST_SEALED_FIELD) {
        assertRefused(sound.flipped(at), StoreFormatException.class, file.getFileName().toString());
      } else {
        assertRefused(sound.flipped(at), StoreDamagedException.class, "offset " + (at & -8) + ":");
      }
    }
  }

  @Test
  void everyByteOfARowIsGuardedAndTheRefusalSaysWhere() throws IOException {
    int payload = sound.find(Sample.KEY + Sample.VALUE);
    int slot = payload - RECORD_HEADER_BYTES;
    for (int at = slot; at < payload + (Sample.KEY + Sample.VALUE).length(); at++) {
      assertRefused(
          sound.flipped(at), StoreDamagedException.class, "offset " + slot + ":", "salvage");
    }
  }

  @Test
  void aRowOverwrittenWithAFreeSlotIsMissed() throws IOException {
    int slot = sound.find(Sample.KEY) - RECORD_HEADER_BYTES;
    byte[] blank = {(byte) 0xC3, (byte) 0xA5, 0, 0, 0, 0, 0, 0};

    assertRefused(sound.with(slot, blank), StoreDamagedException.class, "records and had");
  }

  @Test
  void aCrashExcusesNoDamageToAnOlderRow() throws IOException {
    Image crashed = Image.afterDeath(file, Durability.SYNC, store -> {});

    assertRefused(
        crashed.flipped(crashed.find(Sample.VALUE)), StoreDamagedException.class, "checksum");
  }

  @Test
  void aCrashExcusesNoDamageToARowThatABatchWroteOrMoved() throws IOException {
    Image crashed =
        Image.afterDeath(
            file,
            Durability.SYNC,
            store -> {
              try (Batch batch = store.batch()) {
                batch.put(store.bytesIndex("new"), Bytes.of("k"), Bytes.of("committed")).commit();
              }
            });

    assertRefused(
        crashed.flipped(crashed.find("committed")), StoreDamagedException.class, "checksum");
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  void aCrashExcusesNoDamageToTheAreaTable(Durability durability) throws IOException {
    Image crashed = Image.afterDeath(file, durability, store -> {});

    assertRefused(crashed.flipped(FIRST_TABLE_ENTRY + 3), StoreDamagedException.class, "area");
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  void anIndexWithADamagedNameIsNotTakenForADroppedOne(Durability durability) throws IOException {
    Image crashed =
        Image.afterDeath(
            file,
            durability,
            store -> {
              store.dropIndex(Sample.LONGS);
              store.longIndex("precious").insert(1, 1);
            });

    assertRefused(
        crashed.flipped(crashed.find("precious")), StoreDamagedException.class, "index's name");
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  void aTornWriteIsDroppedAndCountedOnce(Durability durability) throws IOException {
    Image crashed =
        Image.afterDeath(
            file,
            durability,
            store -> store.bytesIndex(Sample.TEXTS).insert(Bytes.of("k"), Bytes.of("half done")));
    crashed.with(crashed.find("half done"), new byte[4]).writeTo(file);

    for (int tornWrites : new int[] {1, 0}) {
      try (SoftStore store = SoftStore.open(file, durability)) {
        assertThat(store.stats().tornWrites()).isEqualTo(tornWrites);
        assertThat(Dump.of(store)).isEqualTo(rows);
      }
    }
  }
}
