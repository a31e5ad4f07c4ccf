package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.LimitExceededException;
import io.softindex.fixture.Bytes;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** These need 5 GiB of disk and 4 GiB of heap, so they run only when their tag is asked for. */
@Tag("large")
class LargeStoreTest extends OpenStore {
  private static final int SMALL_ROWS = 1_000_000;

  @Test
  void aFileGrowsPastFourGibibytesAndRecovers() {
    int largeRows = 0;
    for (; store.stats().fileBytes() <= 4L << 30; largeRows++) {
      bytes.insert(Bytes.of(largeRows), largeValue(largeRows));
    }
    // Small records fill the gaps between the large ones, until they too lie past the mark.
    long smallRows = 0;
    for (long full = store.stats().fileBytes(); store.stats().fileBytes() == full; smallRows++) {
      bytes.insert(Bytes.of("gap " + smallRows), new byte[60_000]);
    }
    for (int key = 0; key < SMALL_ROWS; key++) {
      longs.insert(key, key);
    }
    try (Batch batch = store.batch()) {
      assertThat(batch.replace(longs, SMALL_ROWS - 1, SMALL_ROWS - 1, -1).commit()).isTrue();
    }
    longs.remove(SMALL_ROWS - 2);

    reopen();

    assertThat(bytes.size()).isEqualTo(largeRows + smallRows);
    for (int row = 0; row < largeRows; row++) {
      assertThat(Arrays.mismatch(bytes.get(Bytes.of(row)), largeValue(row))).isEqualTo(-1);
    }
    assertThat(longs.size()).isEqualTo(SMALL_ROWS - 1);
    assertThat(longs.getAll(new long[] {SMALL_ROWS - 3, SMALL_ROWS - 2, SMALL_ROWS - 1}, 0))
        .containsExactly(SMALL_ROWS - 3, 0, -1);
  }

  private static byte[] largeValue(int row) {
    return Bytes.noise(row, BytesIndex.MAX_VALUE_BYTES / 2 + row);
  }

  @Test
  void aBatchTakesKeysUpToItsLimitAndNamesItAtTheNext() {
    try (Batch batch = store.batch()) {
      for (int key = 0; key < Batch.MAX_KEYS; key++) {
        batch.checkAbsent(longs, key);
      }

      assertThatThrownBy(() -> batch.put(longs, -1, 0))
          .isInstanceOf(LimitExceededException.class)
          .hasMessageContaining("30,000,000");
      assertThat(batch.put(longs, 0, 7).get(longs, 0)).hasValue(7);
    }
  }
}
