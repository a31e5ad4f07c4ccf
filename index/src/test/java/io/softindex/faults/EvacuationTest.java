package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Tap;
import io.softindex.fixture.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A few survivors in each area are moved, so that its pages can serve rows of another size. */
class EvacuationTest {
  private static final int PHASE_BYTES = 1_500_000;
  private static final int SECTOR = 512;

  @TempDir Path directory;

  /** An insert copies no bytes out of the file, so a tap that sees this sees an evacuation. */
  private static boolean isEvacuating(String call) {
    return call.equals("read");
  }

  private static void fill(SoftStore store, int size) {
    BytesIndex rows = store.bytesIndex("rows");
    for (int i = 0; i < PHASE_BYTES / size; i++) {
      rows.insert(Bytes.of(size + "-" + i), Bytes.noise(i, size));
    }
  }

  private static void leaveSurvivors(SoftStore store, int size) {
    fill(store, size);
    for (int i = 0; i < PHASE_BYTES / size; i++) {
      if (i % 16 != 0) {
        store.bytesIndex("rows").remove(Bytes.of(size + "-" + i));
      }
    }
  }

  @Test
  void survivorsOfEverySizeDoNotHoldTheFileAtItsLargest() {
    try (SoftStore store = SoftStore.open(directory.resolve("store"), Durability.PROCESS)) {
      for (int size = 200; size < 4000; size = size * 4 / 3) { // Eleven phases.
        leaveSurvivors(store, size);
      }

      assertThat(store.stats().fileBytes()).isLessThan(3L * PHASE_BYTES);
    }
  }

  @Test
  void aBackupThatBeginsDuringAnEvacuationWaitsForItsEnd() {
    Path copy = directory.resolve("copy");
    List<Runnable> atTheNextEvacuation = new ArrayList<>();
    Tap tap =
        (call, unused) -> {
          if (isEvacuating(call) && !atTheNextEvacuation.isEmpty()) {
            atTheNextEvacuation.remove(0).run();
          }
          return true;
        };
    Map<String, String> survivors;
    try (SoftStore store = Tap.open(directory.resolve("store"), Durability.PROCESS, tap);
        Threads threads = new Threads()) {
      leaveSurvivors(store, 1000);
      survivors = Dump.of(store);
      AtomicBoolean begun = new AtomicBoolean();
      atTheNextEvacuation.add(
          () -> {
            Thread backup = threads.start(() -> store.backup(copy));
            threads.await(() -> backup.getState() == Thread.State.TIMED_WAITING);
            begun.set(true);
          });

      Threads.run(1, thread -> fill(store, 3000));

      assertThat(begun).isTrue();
    }
    assertThat(Dump.of(copy)).containsAllEntriesOf(survivors);
  }

  /** The user did not touch the moved keys, so even PROCESS durability owes them survival. */
  @ParameterizedTest
  @EnumSource(Durability.class)
  void powerLossDuringAnEvacuationLosesNoSurvivor(Durability durability) throws IOException {
    Path file = directory.resolve("store");
    List<Image> atFlushes = new ArrayList<>();
    AtomicBoolean armed = new AtomicBoolean();
    Tap tap =
        (call, unused) -> {
          boolean begins = armed.get() && isEvacuating(call) && atFlushes.isEmpty();
          if (begins || (Tap.isFlush(call) && !atFlushes.isEmpty() && atFlushes.size() < 8)) {
            atFlushes.add(Image.of(file));
          }
          return !Tap.isFlush(call);
        };
    Map<String, String> survivors;
    try (SoftStore store = Tap.open(file, durability, tap)) {
      leaveSurvivors(store, 1000);
      store.sync();
      survivors = Dump.of(store);
      armed.set(true);
      fill(store, 3000);
    }

    assertThat(atFlushes).hasSizeGreaterThan(4);
    Random random = new Random(Seeds.forTest("EvacuationTest"));
    for (int i = 1; i < atFlushes.size(); i++) {
      for (int tries = 0; tries < 4; tries++) {
        Path crashed = mix(atFlushes.get(i - 1), atFlushes.get(i), random).writeTo(file);
        assertThat(Dump.of(crashed).entrySet().containsAll(survivors.entrySet()))
            .as("every survivor is there after a crash in flush %d", i)
            .isTrue();
      }
    }
  }

  private static Image mix(Image flushed, Image cached, Random random) {
    byte[] old = flushed.toBytes();
    byte[] disk = cached.toBytes();
    for (int at = 0; at < old.length; at += SECTOR) {
      if (random.nextBoolean()) {
        System.arraycopy(old, at, disk, at, SECTOR);
      }
    }
    return new Image(disk);
  }
}
