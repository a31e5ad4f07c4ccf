package io.softindex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.internal.Tuning;
import io.softindex.internal.medium.MappedMedium;
import io.softindex.internal.store.Store;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One thread's random operations against a {@code HashMap}, across reopens. */
class RandomOperationsTest {
  private static final long EVERY_BIT = -1L;
  private static final long FEW_BITS = 0xC000_0000_E000_0000L;

  @TempDir Path directory;

  private final long seed = Seeds.forTest("RandomOperationsTest");
  private final Random random = new Random(seed);

  private SoftStore open(long hashMask) {
    return Store.open(
        MappedMedium.open(directory.resolve("store"), Durability.PROCESS),
        Durability.PROCESS,
        new Tuning(random.nextLong(), 16, 4, hashMask));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 5000})
  void longIndexBehavesAsAMap(int keyRange) {
    Map<Long, Long> model = new HashMap<>();
    for (int session = 0; session < 3; session++) {
      try (SoftStore store = open(EVERY_BIT)) {
        LongIndex index = store.longIndex("longs");
        assertThat(Contents.of(index)).isEqualTo(model);
        for (int i = 0; i < 30_000; i++) {
          long key = random.nextInt(keyRange) - keyRange / 2L;
          long value = random.nextInt(3);
          long other = random.nextInt(3);
          switch (random.nextInt(7)) {
            case 0 -> same(index.insert(key, value), model.putIfAbsent(key, value) == null);
            case 1 -> same(index.put(key, value), model.put(key, value) == null);
            case 2 -> same(index.replace(key, other, value), model.replace(key, other, value));
            case 3 -> same(index.remove(key), model.remove(key) != null);
            case 4 -> same(index.remove(key, other), model.remove(key, other));
            case 5 -> same(index.contains(key), model.containsKey(key));
            default -> same(index.getOrDefault(key, -1), model.getOrDefault(key, -1L));
          }
        }
        assertThat(index.size()).isEqualTo(model.size());
        long[] keys = random.longs(100, -keyRange, keyRange).toArray();
        long[] values = index.getAll(keys, -1);
        for (int i = 0; i < keys.length; i++) {
          same(values[i], model.getOrDefault(keys[i], -1L));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {EVERY_BIT, FEW_BITS})
  void bytesIndexBehavesAsAMapEvenWhenHashesCollide(long hashMask) {
    Map<String, String> model = new HashMap<>();
    for (int session = 0; session < 3; session++) {
      try (SoftStore store = open(hashMask)) {
        BytesIndex index = store.bytesIndex("bytes");
        assertThat(Contents.of(index)).isEqualTo(model);
        for (int i = 0; i < 20_000; i++) {
          String key = key(300);
          String value = value();
          String other = random.nextBoolean() ? value() : model.getOrDefault(key, "");
          byte[] k = bytes(key);
          switch (random.nextInt(7)) {
            case 0 -> same(index.insert(k, bytes(value)), model.putIfAbsent(key, value) == null);
            case 1 -> same(index.put(k, bytes(value)), model.put(key, value) == null);
            case 2 ->
                same(
                    index.replace(k, bytes(other), bytes(value)), model.replace(key, other, value));
            case 3 -> same(index.remove(k), model.remove(key) != null);
            case 4 -> same(index.remove(k, bytes(other)), model.remove(key, other));
            case 5 -> same(index.contains(k), model.containsKey(key));
            default -> same(text(index.get(k)), model.get(key));
          }
        }
        assertThat(index.size()).isEqualTo(model.size());
        byte[][] keys = new byte[100][];
        Arrays.setAll(keys, i -> bytes(key(300)));
        byte[][] values = index.getAll(keys);
        for (int i = 0; i < keys.length; i++) {
          same(text(values[i]), model.get(text(keys[i])));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {EVERY_BIT, FEW_BITS})
  void batchAppliesItsStepsInOrderOrNotAtAll(long hashMask) {
    Map<String, String> model = new HashMap<>();
    for (int session = 0; session < 3; session++) {
      try (SoftStore store = open(hashMask)) {
        BytesIndex index = store.bytesIndex("bytes");
        for (int i = 0; i < 1500; i++) {
          Map<String, String> next = new HashMap<>(model);
          try (Batch batch = store.batch()) {
            boolean holds = true;
            for (int steps = random.nextInt(8); steps > 0 && holds; steps--) {
              holds = step(batch, index, next);
            }
            if (holds) {
              assertThat(Contents.of(batch.cursor(index))).isEqualTo(next);
            }
            if (random.nextInt(10) > 0) {
              same(batch.commit(), holds);
              model = holds ? next : model;
            }
          }
          same(index.size(), (long) model.size());
        }
        assertThat(Contents.of(index)).isEqualTo(model);
      }
    }
  }

  /** Adds a random step to the batch and the map, and returns whether its condition holds. */
  private boolean step(Batch batch, BytesIndex index, Map<String, String> map) {
    String key = key(40);
    String value = value();
    String other = map.getOrDefault(key, "");
    switch (random.nextInt(8)) {
      case 0 -> {
        batch.insert(index, bytes(key), bytes(value));
        return map.putIfAbsent(key, value) == null;
      }
      case 1 -> {
        batch.replace(index, bytes(key), bytes(other), bytes(value));
        return map.replace(key, other, value);
      }
      case 2 -> {
        batch.remove(index, bytes(key), bytes(other));
        return map.remove(key, other);
      }
      case 3 -> {
        batch.check(index, bytes(key), bytes(other));
        return map.containsKey(key);
      }
      case 4 -> {
        batch.checkAbsent(index, bytes(key));
        return !map.containsKey(key);
      }
      case 5 -> {
        batch.put(index, bytes(key), bytes(value));
        map.put(key, value);
      }
      case 6 -> {
        batch.remove(index, bytes(key));
        map.remove(key);
      }
      default -> same(text(batch.get(index, bytes(key))), map.get(key));
    }
    return true;
  }

  /** Keys of every length from 0 to over 32, many of them prefixes of each other. */
  private String key(int range) {
    int number = random.nextInt(range);
    return "k".repeat(number % 37) + (number < 37 ? "" : number / 37);
  }

  private String value() {
    int length = random.nextInt(50) == 0 ? random.nextInt(20_000) : random.nextInt(100);
    return String.valueOf((char) ('a' + random.nextInt(26))).repeat(length);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static @Nullable String text(byte @Nullable [] bytes) {
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  private static <T> void same(@Nullable T actual, @Nullable T expected) {
    assertThat(actual).isEqualTo(expected);
  }
}
