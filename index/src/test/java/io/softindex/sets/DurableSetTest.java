package io.softindex.sets;

import static io.softindex.Durability.PROCESS;
import static io.softindex.Durability.SYNC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.StoreClosedException;
import io.softindex.StoreDamagedException;
import io.softindex.StoreFormatException;
import io.softindex.StoreLockedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The four sets on real files, through their public interface. */
class DurableSetTest {
  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  enum Kind {
    SOFT_HASH(DurableSet::openSoftHash),
    SOFT_LIST(DurableSet::openSoftList),
    LINK_FREE_LIST(DurableSet::openLinkFreeList),
    LINK_FREE_HASH((path, durability) -> DurableSet.openLinkFreeHash(path, durability, 7));

    private final BiFunction<Path, Durability, DurableSet> opener;

    Kind(BiFunction<Path, Durability, DurableSet> opener) {
      this.opener = opener;
    }

    DurableSet open(Path path, Durability durability) {
      return opener.apply(path, durability);
    }
  }

  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path directory) {
    file = directory.resolve("set.db");
  }

  @ParameterizedTest
  @EnumSource
  void answersAsAMapDoesAcrossReopensWithNoKeyReserved(Kind kind) {
    SplittableRandom random = new SplittableRandom(Seeds.forTest("DurableSetTest " + kind));
    long[] keys =
        LongStream.concat(LongStream.of(0, -1, Long.MIN_VALUE, Long.MAX_VALUE), random.longs(60))
            .toArray();
    Map<Long, Long> model = new HashMap<>();
    for (Durability durability : new Durability[] {PROCESS, SYNC, PROCESS}) {
      try (DurableSet set = kind.open(file, durability)) {
        assertThat(set.size()).isEqualTo(model.size());
        for (long step = durability == SYNC ? 50 : 3_000; step > 0; step--) {
          long key = keys[random.nextInt(keys.length)];
          assertThat(set.contains(key)).isEqualTo(model.containsKey(key));
          assertThat(set.getOrDefault(key, -1)).isEqualTo(model.getOrDefault(key, -1L));
          if (random.nextBoolean()) {
            assertThat(set.insert(key, step)).isEqualTo(model.putIfAbsent(key, step) == null);
          } else {
            assertThat(set.remove(key)).isEqualTo(model.remove(key) != null);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFileGrowsForNewKeysAndNotForChurn(Kind kind) throws IOException {
    int count = 20_000;
    try (DurableSet set = kind.open(file, PROCESS)) {
      long empty = Files.size(file);
      for (long step = 0; step < 2L * count; step++) {
        assertThat(set.insert(0, step) && !set.insert(0, -1) && set.remove(0)).isTrue();
      }
      assertThat(file).hasSize(empty);
      for (long key = count; key > 0; key--) { // Downwards, which is quick on a list.
        set.insert(key, -key);
      }
      assertThat(Files.size(file)).isGreaterThan(empty);
    }
    try (DurableSet set = kind.open(file, PROCESS)) {
      assertThat(set.size()).isEqualTo(count);
      for (long key = 1; key <= count; key++) {
        assertThat(set.getOrDefault(key, 0) == -key && set.remove(key)).as("%d", key).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFlippedBitAnywhereInAnEntryIsRefusedAndTheFileLeftAlone(Kind kind) throws IOException {
    long key = 0x1122_3344_5566_7788L;
    try (DurableSet set = kind.open(file, PROCESS)) {
      set.insert(key, 70);
    }
    byte[] sound = Files.readAllBytes(file);
    ByteBuffer words = ByteBuffer.wrap(sound).order(ByteOrder.LITTLE_ENDIAN);
    while (words.getLong() != key) {
      assertThat(words.hasRemaining()).isTrue();
    }
    int slot = words.position() & -32;

    for (int at = slot; at < slot + 32; at += 2) {
      byte[] damaged = sound.clone();
      damaged[at] ^= 1;
      Files.write(file, damaged);
      assertThatThrownBy(() -> kind.open(file, PROCESS)).isInstanceOf(StoreDamagedException.class);
      assertThat(file).hasBinaryContent(damaged);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFileHasOneUserAndAClosedSetRefusesAllUse(Kind kind) {
    DurableSet set = kind.open(file, PROCESS);
    assertThatThrownBy(() -> kind.open(file, PROCESS)).isInstanceOf(StoreLockedException.class);

    set.close();
    set.close();

    assertThatThrownBy(() -> set.contains(1)).isInstanceOf(StoreClosedException.class);
    assertThatThrownBy(() -> set.getOrDefault(1, 0)).isInstanceOf(StoreClosedException.class);
    assertThatThrownBy(() -> set.insert(1, 1)).isInstanceOf(StoreClosedException.class);
    assertThatThrownBy(() -> set.remove(1)).isInstanceOf(StoreClosedException.class);
    assertThatThrownBy(set::size).isInstanceOf(StoreClosedException.class);
    assertThatThrownBy(set::sync).isInstanceOf(StoreClosedException.class);
  }

  @Test
  void aFileOfAnotherAlgorithmIsRefusedByNameAndReleased() {
    DurableSet.openLinkFreeList(file, PROCESS).close();

    assertThatThrownBy(() -> DurableSet.openSoftList(file, PROCESS))
        .isInstanceOf(StoreFormatException.class)
        .hasMessageContaining("not a SOFT list");
    assertThatThrownBy(() -> DurableSet.openSoftHash(file, PROCESS))
        .isInstanceOf(StoreFormatException.class);
    DurableSet.openLinkFreeList(file, PROCESS).close();
  }

  @Test
  void aLinkFreeFileOpensWithAnyNumberOfBuckets() {
    try (DurableSet list = DurableSet.openLinkFreeList(file, PROCESS)) {
      LongStream.range(0, 100).forEach(key -> list.insert(key, -key));
    }
    try (DurableSet table = DurableSet.openLinkFreeHash(file, PROCESS, 64)) {
      assertThat(LongStream.range(0, 100)).allMatch(key -> table.getOrDefault(key, 1) == -key);
    }
  }

  @Test
  void aTableWithoutBucketsIsRefusedBeforeAnyFileIsMade() {
    assertThatThrownBy(() -> DurableSet.openLinkFreeHash(file, SYNC, 0))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("buckets");
    assertThat(file).doesNotExist();
  }
}
