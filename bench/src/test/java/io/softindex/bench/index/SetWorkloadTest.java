package io.softindex.bench.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.softindex.bench.harness.Keys;
import io.softindex.bench.store.LongStore;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SetWorkloadTest {
  private static final int RANGE = 1 << 14;
  private static final int STEPS = 50_000;

  /** A sound store that is half full, for the tests to break. */
  private static class SoundClient implements LongStore.Client {
    final Set<Long> keys = Arrays.stream(Keys.half(RANGE)).boxed().collect(Collectors.toSet());
    int lookups;

    @Override
    public long get(long key) {
      lookups++;
      return keys.contains(key) ? Keys.valueOf(key) : LongStore.ABSENT;
    }

    @Override
    public boolean insert(long key, long value) {
      return keys.add(key);
    }

    @Override
    public boolean remove(long key) {
      return keys.remove(key);
    }
  }

  @Test
  void soundStorePassesAndGetsTheMixAskedFor() {
    SoundClient client = new SoundClient();
    run(client, 90);
    assertThat(client.lookups).isBetween(STEPS * 89 / 100, STEPS * 91 / 100);
  }

  @Test
  void storeThatHoldsNothingFails() {
    SoundClient empty = new SoundClient();
    empty.keys.clear();
    assertThatIllegalStateException()
        .isThrownBy(() -> run(empty, 100))
        .withMessage("0 of 50000 lookups hit, where 50% should");
  }

  @Test
  void storeThatGivesWrongValuesFails() {
    LongStore.Client wrong =
        new SoundClient() {
          @Override
          public long get(long key) {
            return keys.contains(key) ? key : LongStore.ABSENT;
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> run(wrong, 100))
        .withMessageContaining("lookups");
  }

  @Test
  void storeThatAcknowledgesWritesAndDoesNothingFails() {
    LongStore.Client idle =
        new SoundClient() {
          @Override
          public boolean insert(long key, long value) {
            return true;
          }

          @Override
          public boolean remove(long key) {
            return true;
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> run(idle, 90))
        .withMessageContaining("inserts");
  }

  private static void run(LongStore.Client client, int lookupPercent) {
    SetWorkload workload = new SetWorkload(client, RANGE, 1);
    for (int step = 0; step < STEPS; step++) {
      workload.step(lookupPercent);
    }
    workload.checkHitRates();
  }
}
