package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Threads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Two threads only insert and two only delete, while the live data stays the same size. The sizes
 * of new values shift from phase to phase, between 50 bytes and 30 KB.
 */
class ChurnTest {
  private static final int LIVE_BYTES = 4 << 20;
  private static final int SLACK = LIVE_BYTES / 16;
  private static final long TURNOVERS = 50;
  private static final int[] TYPICAL_SIZES = {1000, 100, 5000, 300, 20_000, 2000, 150, 9000, 600};

  enum Victims {
    OLDEST,
    /** The hard case: a few rows of each past size survive, scattered over their areas. */
    RANDOM
  }

  private record Row(long key, int size) {}

  @TempDir Path directory;

  private final Random random = new Random(Seeds.forTest("ChurnTest"));

  // The bytes that each side may still move. They keep the live data within the slack.
  private final Semaphore toInsert = new Semaphore(LIVE_BYTES + SLACK);
  private final Semaphore toDelete = new Semaphore(-LIVE_BYTES);

  // Guarded by this. The rows before the first are deleted.
  private final List<Row> rows = new ArrayList<>();
  private int first;
  private long rowsMade;
  private long insertedBytes;
  private long deletedBytes;

  @ParameterizedTest
  @EnumSource(Victims.class)
  void churnOfFiftyTimesTheDataKeepsTheFileWithinThreeTimesItsSize(Victims victims) {
    Path file = directory.resolve("store");
    try (SoftStore store = SoftStore.open(file, Durability.PROCESS)) {
      BytesIndex index = store.bytesIndex("rows");
      insertUntil(index, LIVE_BYTES);
      long freshBytes = store.stats().fileBytes();

      Threads.run(
          4,
          thread -> {
            if (thread < 2) {
              insertUntil(index, (TURNOVERS + 1) * LIVE_BYTES + SLACK / 2);
            } else {
              deleteUntil(index, TURNOVERS * LIVE_BYTES, victims);
            }
          });

      double ratio = (double) store.stats().fileBytes() / freshBytes;
      System.out.printf("ChurnTest: %s, %.2f times %d bytes%n", victims, ratio, freshBytes);
      assertThat(ratio).isLessThanOrEqualTo(3);
    }

    try (SoftStore store = SoftStore.openReadOnly(file)) {
      assertThatItHoldsTheLiveRows(store.bytesIndex("rows"));
    }
  }

  private void insertUntil(BytesIndex index, long totalBytes) {
    for (Row row; (row = nextNewRow(totalBytes)) != null; ) {
      take(toInsert, row.size);
      assertThat(index.insert(Bytes.of(row.key), Bytes.noise(row.key, row.size))).isTrue();
      synchronized (this) {
        rows.add(row);
      }
      toDelete.release(row.size);
    }
  }

  private void deleteUntil(BytesIndex index, long totalBytes, Victims victims) {
    for (Row row; (row = nextVictim(totalBytes, victims)) != null; ) {
      take(toDelete, row.size);
      assertThat(index.remove(Bytes.of(row.key))).isTrue();
      toInsert.release(row.size);
    }
  }

  private static void take(Semaphore allowance, int bytes) {
    try {
      assertThat(allowance.tryAcquire(bytes, 1, TimeUnit.MINUTES)).as("progress").isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private synchronized Row nextNewRow(long totalBytes) {
    if (insertedBytes >= totalBytes) {
      return null;
    }
    int typical = TYPICAL_SIZES[(int) (insertedBytes / (2L * LIVE_BYTES) % TYPICAL_SIZES.length)];
    Row row = new Row(rowsMade++, random.nextInt(typical / 2, typical * 3 / 2));
    insertedBytes += row.size;
    return row;
  }

  private synchronized Row nextVictim(long totalBytes, Victims victims) {
    if (deletedBytes >= totalBytes) {
      return null;
    }
    if (victims == Victims.RANDOM) {
      Collections.swap(rows, first, random.nextInt(first, rows.size()));
    }
    Row row = rows.set(first++, null);
    deletedBytes += row.size;
    return row;
  }

  private synchronized void assertThatItHoldsTheLiveRows(BytesIndex index) {
    assertThat(index.size()).isEqualTo(rows.size() - first);
    for (Row row : rows.subList(first, rows.size())) {
      assertThat(Arrays.mismatch(index.get(Bytes.of(row.key)), Bytes.noise(row.key, row.size)))
          .isEqualTo(-1);
    }
  }
}
