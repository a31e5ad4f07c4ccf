package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.softindex.Contents;
import io.softindex.fixture.Threads;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LongIndexTest extends OpenStore {
  @Test
  void insertAddsOnlyAnAbsentKey() {
    assertThat(longs.insert(7, 70)).isTrue();
    assertThat(longs.insert(7, 71)).isFalse();

    assertThat(Contents.of(longs)).isEqualTo(Map.of(7L, 70L));
  }

  @Test
  void putSaysWhetherTheKeyIsNew() {
    assertThat(longs.put(7, 70)).isTrue();
    assertThat(longs.put(7, 71)).isFalse();

    assertThat(longs.getOrDefault(7, -1)).isEqualTo(71);
    assertThat(longs.size()).isOne();
  }

  @Test
  void conditionalWritesNeedTheExpectedValue() {
    longs.insert(7, 70);

    assertThat(longs.replace(7, 69, 1)).isFalse();
    assertThat(longs.remove(7, 69)).isFalse();
    assertThat(longs.replace(7, 70, 71)).isTrue();
    assertThat(longs.remove(7, 71)).isTrue();
    assertThat(longs.remove(7)).isFalse();
    assertThat(longs.size()).isZero();
  }

  @Test
  void anAbsentKeyMatchesNoExpectedValue() {
    for (long expected : new long[] {0, -1, Long.MIN_VALUE, Long.MAX_VALUE}) {
      assertThat(longs.replace(7, expected, 1)).isFalse();
      assertThat(longs.remove(7, expected)).isFalse();
    }
    assertThat(longs.contains(7)).isFalse();
  }

  @Test
  void noLongIsReservedAsAKeyOrAValue() {
    long[] edges =
        LongStream.range(0, Long.SIZE)
            .flatMap(bit -> LongStream.of(1L << bit, (1L << bit) - 1, -1L << bit, ~(1L << bit)))
            .distinct()
            .toArray();
    for (long edge : edges) {
      assertThat(longs.contains(edge)).isFalse();
      assertThat(longs.insert(edge, edge)).isTrue();
    }

    reopen();

    assertThat(Contents.of(longs)).hasSize(edges.length);
    for (long edge : edges) {
      assertThat(longs.getOrDefault(edge, ~edge)).isEqualTo(edge);
      assertThat(longs.remove(edge, edge)).isTrue();
    }
    assertThat(Contents.of(longs)).isEmpty();
  }

  @Test
  void getAllAnswersEachKeyInItsPlace() {
    LongStream.range(0, 500).forEach(key -> longs.insert(2 * key, key));
    long[] keys = LongStream.range(0, 1001).map(i -> i * 7 % 900).toArray();

    assertThat(longs.getAll(keys, -1))
        .isEqualTo(Arrays.stream(keys).map(key -> key % 2 == 0 ? key / 2 : -1).toArray());
    assertThat(longs.getAll(new long[0], -1)).isEmpty();
  }

  @Test
  void ofRacingInsertsAndRemovesOfAKeyOneWins() {
    AtomicLong inserted = new AtomicLong();
    AtomicLong removed = new AtomicLong();

    Threads.run(
        4, thread -> inserted.addAndGet(keys().filter(k -> longs.insert(k, thread)).count()));
    assertThat(longs.size()).isEqualTo(inserted.get()).isEqualTo(keys().count());

    Threads.run(4, thread -> removed.addAndGet(keys().filter(longs::remove).count()));
    assertThat(removed).hasValue(inserted.get());
    assertThat(longs.size()).isZero();
  }

  @Test
  void compareAndSetLosesNoIncrement() {
    longs.insert(0, 0);

    Threads.run(
        4,
        thread -> {
          for (int done = 0; done < 20_000; ) {
            long seen = longs.getOrDefault(0, -1);
            done += longs.replace(0, seen, seen + 1) ? 1 : 0;
          }
        });

    reopen();
    assertThat(longs.getOrDefault(0, -1)).isEqualTo(80_000);
  }

  @Test
  void aLookupAllocatesNothing() {
    keys().forEach(key -> longs.insert(key, 1));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long fewestBytes = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) { // The first rounds also link the call sites.
      long before = threads.getCurrentThreadAllocatedBytes();
      long hits = 0;
      for (long key = 0; key < 100_000; key++) {
        hits += longs.getOrDefault(key, 0) + (longs.contains(key) ? 1 : 0);
      }
      fewestBytes = Math.min(fewestBytes, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(hits).isEqualTo(2 * longs.size());
    }

    assertThat(threads.isThreadAllocatedMemoryEnabled()).isTrue();
    assertThat(fewestBytes).isZero();
  }

  private static LongStream keys() {
    return LongStream.range(0, 30_000);
  }
}
