package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.BytesIndex;
import io.softindex.Contents;
import io.softindex.LongIndex;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Threads;
import java.util.BitSet;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CursorTest extends OpenStore {
  private static final int STAYING = 2000;

  @Test
  void aCursorHasAnEntryOnlyWhileNextSaysSo() {
    longs.insert(1, 10);
    LongIndex.Cursor cursor = longs.cursor();

    assertThatThrownBy(cursor::key).isInstanceOf(NoSuchElementException.class);
    assertThat(cursor.next()).isTrue();
    assertThat(cursor.value()).isEqualTo(10);
    assertThat(cursor.next()).isFalse();
    assertThat(cursor.next()).isFalse();
    assertThatThrownBy(cursor::value).isInstanceOf(NoSuchElementException.class);
    assertThat(bytes.cursor().next()).isFalse();
  }

  @Test
  void eachKeyComesOnceWhileTheTableGrowsFiftyfoldUnderTheCursor() {
    for (int key = 0; key < STAYING; key++) {
      longs.insert(key, key);
    }

    BitSet seen = new BitSet();
    long newcomer = -1;
    for (LongIndex.Cursor cursor = longs.cursor(); cursor.next(); ) {
      if (cursor.key() >= 0) {
        assertThat(seen.get((int) cursor.key())).isFalse();
        seen.set((int) cursor.key());
        for (int i = 0; i < 50; i++) {
          longs.insert(newcomer--, 0);
        }
      }
    }

    assertThat(seen.cardinality()).isEqualTo(STAYING);
  }

  @Test
  void eachKeyComesOnceWhileOtherThreadsInsertReplaceAndRemove() {
    for (int key = 0; key < STAYING; key++) {
      bytes.insert(Bytes.of(key), Bytes.of(key));
    }
    AtomicLong steps = new AtomicLong();

    try (Threads writers = new Threads()) {
      writers.start(
          () -> {
            for (long step = 0; step < 60_000; step = steps.incrementAndGet()) {
              bytes.insert(Bytes.of("passing " + step), Bytes.of(step));
              bytes.remove(Bytes.of("passing " + step / 2));
              bytes.put(Bytes.of(step % STAYING), Bytes.of(step % STAYING));
            }
          });
      writers.await(
          () -> {
            Map<String, String> seen = Contents.of(bytes);
            seen.entrySet().removeIf(entry -> !entry.getKey().equals(entry.getValue()));
            assertThat(seen.size()).isEqualTo(STAYING);
            return steps.get() == 60_000;
          });
    }
  }

  @Test
  void theCurrentEntryMayBeRemoved() {
    for (int key = 0; key < 20_000; key++) {
      bytes.insert(Bytes.of(key), Bytes.of(key));
    }

    for (BytesIndex.Cursor cursor = bytes.cursor(); cursor.next(); ) {
      assertThat(bytes.remove(cursor.key(), cursor.value())).isTrue();
    }

    assertThat(bytes.size()).isZero();
  }

  @Test
  void anIdleCursorDoesNotKeepSpaceFromReuse() {
    longs.insert(1, 0);
    longs.insert(2, 0);
    LongIndex.Cursor idle = longs.cursor();
    assertThat(idle.next()).isTrue();

    for (int i = 0; i < 200_000; i++) {
      longs.put(1 + i % 2, i);
    }

    assertThat(store.stats().fileBytes()).isLessThanOrEqualTo(1 << 20);
    assertThat(idle.next()).isTrue();
  }
}
