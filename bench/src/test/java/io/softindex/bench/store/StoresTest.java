package io.softindex.bench.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.bench.harness.Keys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoresTest {
  private static final long SEED = 1;
  private static final int RANGE = 200;

  private final SplittableRandom random = new SplittableRandom(SEED);

  @TempDir Path directory;

  @ParameterizedTest(name = "{0}, seed " + SEED)
  @ValueSource(strings = {"soft", "chronicle", "hashMap", "lmdb", "rocksDb"})
  void longStoreBehavesAsAMap(String name) throws IOException {
    Map<Long, Long> model = new HashMap<>();
    for (long key : Keys.half(RANGE)) {
      model.put(key, Keys.valueOf(key));
    }
    try (LongStore store = LongStore.create(name, directory, RANGE)) {
      store.load(Keys.half(RANGE));
      LongStore.Client[] clients = {store.client(), store.client()};
      for (long step = 0; step < 3000; step++) {
        LongStore.Client client = clients[random.nextInt(2)];
        long key = random.nextInt(RANGE);
        switch (random.nextInt(3)) {
          case 0 ->
              assertThat(client.insert(key, step)).isEqualTo(model.putIfAbsent(key, step) == null);
          case 1 -> assertThat(client.remove(key)).isEqualTo(model.remove(key) != null);
          default ->
              assertThat(client.get(key)).isEqualTo(model.getOrDefault(key, LongStore.ABSENT));
        }
        if (step == 1500) {
          store.settle();
        }
      }
    }
  }

  @ParameterizedTest(name = "{0}, seed " + SEED)
  @ValueSource(strings = {"soft", "chronicle"})
  void bytesStoreBehavesAsAMap(String name) throws IOException {
    Map<Byte, byte[]> model = new HashMap<>();
    try (BytesStore store = BytesStore.create(name, directory, RANGE, 2, 100)) {
      for (int step = 0; step < 1000; step++) {
        byte[] key = {7, (byte) random.nextInt(RANGE)};
        if (random.nextBoolean()) {
          byte[] value = new byte[100];
          random.nextBytes(value);
          assertThat(store.put(key, value)).isEqualTo(model.put(key[1], value) == null);
        } else {
          assertThat(store.get(key, new byte[100])).isEqualTo(model.get(key[1]));
        }
      }
    }
  }
}
