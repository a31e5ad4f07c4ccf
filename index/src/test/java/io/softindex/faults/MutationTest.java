package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.SoftStore;
import io.softindex.StoreDamagedException;
import io.softindex.StoreFormatException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages files at random. Each then gives a typed error and stays as it is, or opens with no wrong
 * row and with every row that its ending vouches for.
 */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 300);
  private static final int SECTOR = 512;

  private final Random random = new Random(Seeds.forTest("MutationTest"));
  private final Map<String, String> allRows = new HashMap<>();
  private Map<String, String> olderRows;
  private Path file;

  @BeforeEach
  void createAStore(@TempDir Path directory) {
    file = directory.resolve("store");
    olderRows = Sample.create(file);
    allRows.putAll(olderRows);
  }

  @Test
  void aClosedFileGivesAllItsRowsOrAnError() throws IOException {
    tryMutantsOf(Image.of(file), olderRows);
  }

  @Test
  void afterACrashInSyncModeOnlyRowsOfThatSessionMayPassForTorn() throws IOException {
    tryMutantsOf(Image.afterDeath(file, Durability.SYNC, this::addRows), olderRows);
  }

  @Test
  void afterACrashInProcessModeNoRowIsWrong() throws IOException {
    tryMutantsOf(Image.afterDeath(file, Durability.PROCESS, this::addRows), Map.of());
  }

  private void addRows(SoftStore store) {
    for (int i = 0; i < 10; i++) {
      store.bytesIndex("newer").insert(Bytes.of(i), Bytes.noise(i, 600));
    }
    allRows.putAll(Dump.of(store));
  }

  private void tryMutantsOf(Image original, Map<String, String> vouchedFor) throws IOException {
    int[] targets = wordsThatAreNotBlank(original);
    int refused = 0;
    for (int i = 0; i < MUTANTS; i++) {
      Image mutant = mutate(original, targets);
      mutant.writeTo(file);
      try {
        Map<String, String> rows = i % 8 == 0 ? rowsAfterRepair() : Dump.of(file);
        assertThat(allRows.entrySet()).as("mutant %d", i).containsAll(rows.entrySet());
        assertThat(rows.entrySet()).as("mutant %d", i).containsAll(vouchedFor.entrySet());
      } catch (StoreFormatException | StoreDamagedException e) {
        assertThat(mutant.matches(file)).as("mutant %d is unchanged", i).isTrue();
        if (refused++ % 16 == 0 && String.valueOf(e.getMessage()).contains("salvage")) {
          assertThatASalvageInventsNothing();
        }
      }
    }
    assertThat(refused).isBetween(1, MUTANTS - 1);
  }

  private Map<String, String> rowsAfterRepair() {
    Map<String, String> rows;
    try (SoftStore store = SoftStore.open(file)) {
      rows = Dump.of(store);
    }
    assertThat(SoftStore.check(file).damage()).isEmpty();
    return rows;
  }

  private void assertThatASalvageInventsNothing() throws IOException {
    assertThat(SoftStore.salvage(file).damage()).isNotEmpty();
    Dump.of(file)
        .forEach(
            (place, value) -> {
              String key = place.substring(place.indexOf('/'));
              assertThat(allRows.entrySet())
                  .anyMatch(row -> row.getKey().endsWith(key) && row.getValue().equals(value));
            });
    Files.delete(file.resolveSibling("store.damaged"));
  }

  /** Most of a small file is blank, so most mutations aim at what is not. */
  private static int[] wordsThatAreNotBlank(Image image) {
    ByteBuffer bytes = ByteBuffer.wrap(image.toBytes());
    long blank = bytes.getLong(SECTOR);
    return IntStream.iterate(0, at -> at < image.length(), at -> at + Long.BYTES)
        .filter(at -> bytes.getLong(at) != blank)
        .toArray();
  }

  private Image mutate(Image image, int[] targets) {
    int at =
        switch (random.nextInt(6)) {
          case 0 -> random.nextInt(image.length());
          case 1 -> targets[random.nextInt(16)] + random.nextInt(Long.BYTES); // Header and table.
          default -> targets[random.nextInt(targets.length)] + random.nextInt(Long.BYTES);
        };
    int sector = at & -SECTOR;
    return switch (random.nextInt(8)) {
      case 0 -> image.withLength(Math.max(1, at));
      case 1 -> image.withLength(image.length() + random.nextInt(100_000));
      case 2 -> image.with(sector, new byte[SECTOR]);
      case 3 -> image.with(at, Bytes.noise(random.nextLong(), random.nextInt(1, SECTOR)));
      case 4 -> image.with(sector, misdirected(image, targets[random.nextInt(targets.length)]));
      case 5 -> mutate(image.flipped(at), targets);
      default -> image.flipped(at);
    };
  }

  /** Returns the sector around an offset, as a disk might write it to the wrong place. */
  private static byte[] misdirected(Image image, int at) {
    return Arrays.copyOfRange(image.toBytes(), at & -SECTOR, (at & -SECTOR) + SECTOR);
  }
}
