package io.softindex.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.ChildJvm;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactTest {
  private static final String BETWEEN_RUNS = "compacted";

  @TempDir Path directory;

  private Path file;
  private Map<String, String> rows;

  /** Compacts a store again and again. */
  public static void main(String[] arguments) {
    ChildJvm.runUntilKilled(
        () -> {
          while (true) {
            SoftStore.compact(Path.of(arguments[0]));
            System.out.println(BETWEEN_RUNS);
          }
        });
  }

  @BeforeEach
  void createAStoreThatIsMostlyHoles() {
    file = directory.resolve("store");
    try (SoftStore store = SoftStore.open(file, Durability.PROCESS)) {
      Sample.fill(store);
      store.longIndex("empty");
      BytesIndex sparse = store.bytesIndex("sparse");
      for (int key = 0; key < 4000; key++) {
        sparse.insert(Bytes.of(key), Bytes.noise(key, 1000));
      }
      for (int key = 0; key < 4000; key++) {
        if (key % 20 != 0) {
          sparse.remove(Bytes.of(key));
        }
      }
      rows = Dump.of(store);
    }
  }

  @Test
  void theFileShrinksAndKeepsEveryIndexAndRow() throws IOException {
    long before = Files.size(file);

    SoftStore.compact(file);

    assertThat(Files.size(file)).isLessThan(before / 4);
    assertThat(directory.toFile().list()).containsExactly("store");
    try (SoftStore store = SoftStore.open(file)) {
      assertThat(Dump.of(store)).isEqualTo(rows);
      assertThat(store.indexNames()).contains("empty");
      assertThat(store.longIndex("empty").insert(1, 1)).isTrue();
    }
  }

  @Test
  void aCrashedStoreIsRecoveredOnTheWay() throws IOException {
    Image.afterDeath(file, Durability.SYNC, store -> store.longIndex("empty").insert(1, 10));
    rows.put("empty/1", "10");

    SoftStore.compact(file);

    assertThat(Dump.of(file)).isEqualTo(rows);
  }

  @Test
  void aSymlinkThePermissionsAndOtherFilesStay() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link"), file);
    Path neighbour = Files.writeString(directory.resolve("store.partial"), "the user's own");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));

    SoftStore.compact(link);

    assertThat(link).isSymbolicLink();
    assertThat(neighbour).hasContent("the user's own");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
    assertThat(Dump.of(link)).isEqualTo(rows);
  }

  @Test
  void aKillLeavesAWholeStoreAndTheNextRunClearsUp() throws IOException {
    Random random = new Random(Seeds.forTest("CompactTest"));
    int leftovers = 0;
    for (int kills = 0; kills < 3 || leftovers == 0; kills++) {
      try (ChildJvm compactor = ChildJvm.start(CompactTest.class, file)) {
        compactor.awaitLine(BETWEEN_RUNS);
        LockSupport.parkNanos(random.nextLong(50_000_000));
        compactor.kill();
      }

      assertThat(Dump.of(file)).isEqualTo(rows);
      leftovers += directory.toFile().list().length - 1;
      assertThat(kills).as("kills that all missed the copy").isLessThan(30);
    }

    SoftStore.compact(file);

    assertThat(directory.toFile().list()).containsExactly("store");
  }
}
