package io.softindex.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.sets.DurableSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is timed is a set: each algorithm as the benchmarks build it, with real write-backs. */
@ParameterizedClass
@MethodSource("sets")
record AlgorithmTest(Algorithm algorithm, Structure structure) {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int RANGE = 16;

  static Stream<Arguments> sets() {
    System.out.println("AlgorithmTest: -Dseed=" + SEED);
    return Stream.of(Algorithm.values())
        .flatMap(a -> Stream.of(Structure.values()).map(s -> Arguments.of(a, s)));
  }

  @Test
  void answersAsAMapDoes() {
    SplittableRandom random = new SplittableRandom(SEED);
    Map<Long, Long> model = new HashMap<>();
    try (DurableSet set = algorithm.create(structure, RANGE, new CacheLines())) {
      for (long step = 0; step < 5_000; step++) {
        long key = random.nextInt(-RANGE, RANGE);
        assertThat(set.contains(key)).isEqualTo(model.containsKey(key));
        assertThat(set.getOrDefault(key, -1)).isEqualTo(model.getOrDefault(key, -1L));
        if (random.nextBoolean()) {
          assertThat(set.insert(key, step)).isEqualTo(model.putIfAbsent(key, step) == null);
        } else {
          assertThat(set.remove(key)).isEqualTo(model.remove(key) != null);
        }
      }
      assertThat(set.size()).isEqualTo(model.size());
    }
  }

  @Test
  void racingInsertsAndRemovesOfAKeySucceedInTurn() throws Exception {
    WriteBack real = new CacheLines();
    AtomicLong psyncs = new AtomicLong();
    WriteBack stalling =
        (memory, at, length) -> {
          if (psyncs.incrementAndGet() % 512 == 0) {
            LockSupport.parkNanos(
                1); // So that others meet unfinished changes on any number of cores.
          }
          real.psync(memory, at, length);
        };
    AtomicLongArray balance = new AtomicLongArray(RANGE);
    AtomicLong seeds = new AtomicLong(SEED);
    ExecutorService threads = Executors.newCachedThreadPool();
    try (DurableSet set = algorithm.create(structure, RANGE, stalling)) {
      Callable<Object> churn =
          Executors.callable(() -> churn(set, balance, seeds.getAndIncrement()));
      for (Future<Object> thread : threads.invokeAll(Collections.nCopies(4, churn))) {
        thread.get();
      }
      for (int key = 0; key < RANGE; key++) {
        assertThat(balance.get(key)).isEqualTo(set.contains(key) ? 1 : 0);
      }
    } finally {
      threads.shutdown();
    }
  }

  private static void churn(DurableSet set, AtomicLongArray balance, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int step = 0; step < 25_000; step++) {
      int key = random.nextInt(RANGE);
      if (set.getOrDefault(key, ~key) != ~key) {
        throw new AssertionError("key " + key + " has the value of another");
      } else if (random.nextBoolean()) {
        balance.addAndGet(key, set.insert(key, ~key) ? 1 : 0);
      } else {
        balance.addAndGet(key, set.remove(key) ? -1 : 0);
      }
    }
  }

  @Test
  void anUncontendedUpdateCostsOnePsyncOrTwoIfLogFreeAndNothingElseCostsAny() {
    AtomicLong psyncs = new AtomicLong();
    int perUpdate = algorithm == Algorithm.LOG_FREE ? 2 : 1;
    try (DurableSet set =
        algorithm.create(structure, RANGE, (memory, at, length) -> psyncs.incrementAndGet())) {
      set.insert(1, 10); // Pays for the first area.
      psyncs.set(0);

      assertThat(set.insert(2, 20)).isTrue();
      assertThat(psyncs.getAndSet(0)).isEqualTo(perUpdate);
      assertThat(set.remove(1)).isTrue();
      assertThat(psyncs.getAndSet(0)).isEqualTo(perUpdate);
      assertThat(set.contains(2)).isTrue();
      assertThat(set.contains(1) || set.insert(2, 21) || set.remove(1)).isFalse();
      assertThat(psyncs).hasValue(0);
    }
  }
}
