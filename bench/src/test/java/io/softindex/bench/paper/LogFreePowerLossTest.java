package io.softindex.bench.paper;

import static io.softindex.bench.store.LongStore.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import io.softindex.internal.Tuning;
import io.softindex.sets.DurableSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The baseline saves no psync that durability needs. An update stalls in its psyncs while other
 * operations run to their end, and power is lost before and after each of them.
 */
class LogFreePowerLossTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int KEYS = 6;
  private static final int MOST_STALLED = 3;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final Tuning tuning = new Tuning(SEED, 4096, 1, -1); // Slots are reused at once.
  private final VolatileCache nodes = new VolatileCache(256 << 10, this::stall);
  private final VolatileCache heads = new VolatileCache(DramMedium.LINE, this::stall);

  /** What each key holds, as far as any operation has told. */
  private final long[] told = new long[KEYS];

  /** What the stalled updates are about to leave in their keys. */
  private final Map<Integer, Long> pending = new HashMap<>();

  private DurableSet set;
  private int buckets;
  private boolean lookingUp;
  private long values;

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  @Timeout(value = 300, threadMode = SEPARATE_THREAD) // A lost link can close a cycle.
  void whatAnyOperationHasToldSurvivesPowerLoss(int buckets) {
    System.out.println("LogFreePowerLossTest: -Dseed=" + SEED);
    this.buckets = buckets;
    Arrays.fill(told, ABSENT);
    set = new LogFreeSet(nodes.medium, heads.medium, buckets, tuning);
    while (values < 1_000) {
      operate();
    }
  }

  private void operate() {
    int key = random.nextInt(KEYS);
    if (pending.containsKey(key)) {
      lookingUp = true;
      long seen = set.getOrDefault(key, ABSENT);
      lookingUp = false;
      assertThat(seen).isIn(told[key], pending.get(key));
      told[key] = seen;
    } else {
      long outcome = told[key] == ABSENT ? ++values : ABSENT;
      pending.put(key, outcome);
      assertThat(outcome == ABSENT ? set.remove(key) : set.insert(key, outcome)).isTrue();
      told[key] = pending.remove(key);
    }
    losePower();
  }

  private void stall() {
    if (!pending.isEmpty() && !lookingUp) {
      losePower();
      while (pending.size() < MOST_STALLED && random.nextBoolean()) {
        operate();
      }
    }
  }

  private void losePower() {
    DurableSet recovered =
        new LogFreeSet(nodes.afterPowerLoss(random), heads.afterPowerLoss(random), buckets, tuning);
    for (int key = 0; key < KEYS; key++) {
      assertThat(recovered.getOrDefault(key, ABSENT))
          .as("key %d", key)
          .isIn(told[key], pending.getOrDefault(key, told[key]));
    }
  }
}
