package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Contents;
import io.softindex.Durability;
import io.softindex.IndexDroppedException;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreIoException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoreTest extends OpenStore {
  @ParameterizedTest
  @EnumSource(Durability.class)
  void aStoreWithEmptyIndexesIsOneFileOfAtMostOneMebibyte(Durability durability)
      throws IOException {
    Path home = Files.createDirectory(directory.resolve("home"));
    try (SoftStore empty = SoftStore.open(home.resolve("empty"), durability)) {
      empty.longIndex("longs");
      empty.bytesIndex("bytes");
    }

    assertThat(home.toFile().list()).containsExactly("empty");
    assertThat(Files.size(home.resolve("empty"))).isLessThanOrEqualTo(1 << 20);
  }

  @Test
  void anEmptyFileBecomesAStore() throws IOException {
    Path file = Files.createFile(directory.resolve("made by the caller"));
    try (SoftStore adopted = SoftStore.open(file)) {
      adopted.longIndex("ids").insert(1, 2);
    }

    assertThat(Dump.of(file)).isEqualTo(Map.of("ids/1", "2"));
  }

  @Test
  void aPathThatCannotHoldAFileIsNamedInTheRefusal() {
    for (Path path : List.of(directory, directory.resolve("missing/store"))) {
      assertThatThrownBy(() -> SoftStore.open(path))
          .isInstanceOf(StoreIoException.class)
          .hasMessageContaining(path.toString());
    }
  }

  @Test
  void eachSessionChoosesItsOwnDurability() {
    longs.insert(1, 10);
    store.close();
    try (SoftStore synced = SoftStore.open(file())) {
      assertThat(synced.longIndex("longs").replace(1, 10, 11)).isTrue();
    }

    open();

    assertThat(longs.getOrDefault(1, -1)).isEqualTo(11);
  }

  @Test
  void indexesAreSeparateAndKeepTheirNamesExactly() {
    List<String> names = List.of("", "Longs", "a/b", "nul\0", "索引😀", "x".repeat(5000));
    names.forEach(name -> store.longIndex(name).insert(1, name.hashCode()));

    reopen();

    assertThat(store.indexNames()).containsAll(names).hasSize(names.size() + 2);
    for (String name : names) {
      assertThat(Contents.of(store.longIndex(name))).isEqualTo(Map.of(1L, (long) name.hashCode()));
    }
    assertThat(longs.size()).isZero();
  }

  @Test
  void aNameThatIsNotUnicodeIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> store.longIndex("half \ud83d"));
    assertThat(store.indexNames()).containsExactly("bytes", "longs");
  }

  @Test
  void anIndexKeepsItsKind() {
    reopen();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.bytesIndex("longs"))
        .withMessageContaining("longIndex");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.longIndex("bytes"))
        .withMessageContaining("bytesIndex");
  }

  @Test
  void threadsThatCreateOneNameGetOneIndex() {
    Threads.run(8, thread -> store.longIndex("raced").insert(thread, thread));

    assertThat(store.longIndex("raced").size()).isEqualTo(8);
  }

  @Test
  void aDroppedIndexStaysOutOfUseWhenItsNameIsUsedAgain() {
    longs.insert(1, 10);
    LongIndex.Cursor cursor = longs.cursor();

    assertThat(store.dropIndex("longs")).isTrue();
    assertThat(store.dropIndex("longs")).isFalse();
    store.longIndex("longs").insert(2, 20);

    for (Runnable use :
        List.<Runnable>of(
            () -> longs.contains(1), () -> longs.put(3, 30), longs::size, cursor::next)) {
      assertThatThrownBy(use::run)
          .isInstanceOf(IndexDroppedException.class)
          .hasMessageContaining("longs");
    }
    reopen();
    assertThat(Dump.of(store)).isEqualTo(Map.of("longs/2", "20"));
  }

  @Test
  void aDropBesideWritersLeavesNoRowForALaterIndex() {
    try (Threads writers = new Threads()) {
      writers.repeat(
          () -> {
            try {
              store.longIndex("passing").put(1, 1);
            } catch (IndexDroppedException expected) {
              // The next step makes the index again.
            }
          });
      for (int drops = 0; drops < 30; ) {
        drops += store.dropIndex("passing") ? 1 : 0;
      }
    }
    store.dropIndex("passing");

    reopen();

    for (int i = 0; i < 40; i++) {
      assertThat(store.longIndex("later " + i).size()).isZero();
    }
  }

  @Test
  void theSpaceOfADroppedIndexServesRecordsOfAnotherSize() {
    for (int key = 0; key < 100_000; key++) {
      longs.insert(key, key);
    }
    long fileBytes = store.stats().fileBytes();

    store.dropIndex("longs");
    for (int key = 0; key < 2000; key++) {
      bytes.insert(Bytes.of(key), new byte[1000]);
    }

    assertThat(store.stats().fileBytes()).isEqualTo(fileBytes);
  }
}
