package io.softindex.api;

import static io.softindex.BytesIndex.MAX_KEY_BYTES;
import static io.softindex.BytesIndex.MAX_VALUE_BYTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Contents;
import io.softindex.LimitExceededException;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Threads;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BytesIndexTest extends OpenStore {
  private static final byte[] KEY = Bytes.of("key");
  private static final byte[] OLD = Bytes.of("old");
  private static final byte[] NEW = Bytes.of("new, and longer");
  private static final byte[] EMPTY = {};

  @Test
  void writesKeepTheirConditions() {
    assertThat(bytes.get(KEY)).isNull();
    assertThat(bytes.replace(KEY, EMPTY, NEW)).isFalse();
    assertThat(bytes.insert(KEY, OLD)).isTrue();
    assertThat(bytes.insert(KEY, NEW)).isFalse();
    assertThat(bytes.replace(KEY, Bytes.of("ol"), NEW)).isFalse();
    assertThat(bytes.replace(KEY, OLD, NEW)).isTrue();
    assertThat(bytes.remove(KEY, OLD)).isFalse();
    assertThat(bytes.put(KEY, OLD)).isFalse();
    assertThat(bytes.remove(KEY, OLD)).isTrue();
    assertThat(bytes.remove(KEY)).isFalse();
    assertThat(bytes.put(KEY, NEW)).isTrue();
    assertThat(bytes.get(KEY)).isEqualTo(NEW);
  }

  @Test
  void anEmptyKeyWithAnEmptyValueIsAnEntry() {
    bytes.insert(EMPTY, EMPTY);

    reopen();

    assertThat(bytes.get(EMPTY)).isEmpty();
    assertThat(Contents.of(bytes)).isEqualTo(Map.of("", ""));
  }

  @Test
  void keysThatDifferOnlyInLengthOrInOneByteAreDistinct() {
    for (int length = 0; length <= 40; length++) {
      assertThat(bytes.insert(new byte[length], EMPTY)).isTrue();
      for (int at = 0; at < length; at++) {
        byte[] key = new byte[length];
        key[at] = (byte) 0x80;
        assertThat(bytes.insert(key, key)).isTrue();
        assertThat(bytes.get(key)).isEqualTo(key);
      }
    }
  }

  @Test
  void valuesOfEveryLengthComeBackWhole() {
    int[] lengths =
        IntStream.concat(
                IntStream.range(0, 1100),
                IntStream.of(1 << 12, 1 << 16, 1 << 18)
                    .flatMap(size -> IntStream.range(size - 26, size - 18)))
            .toArray();
    for (int length : lengths) {
      bytes.insert(Bytes.of(length), Bytes.noise(length, length));
    }

    reopen();

    for (int length : lengths) {
      assertThat(Arrays.mismatch(bytes.get(Bytes.of(length)), Bytes.noise(length, length)))
          .as("the first difference in %d bytes", length)
          .isEqualTo(-1);
    }
  }

  @Test
  void theLongestKeyHoldsTheLongestValue() {
    byte[] key = Bytes.noise(1, MAX_KEY_BYTES);
    byte[] value = Bytes.noise(2, MAX_VALUE_BYTES);
    bytes.insert(key, value);

    reopen();

    assertThat(Arrays.mismatch(bytes.get(key), value)).isEqualTo(-1);
  }

  @Test
  void oneByteOverALimitIsRefusedByNameAndChangesNothing() {
    bytes.insert(KEY, OLD);
    long fileBytes = store.stats().fileBytes();
    byte[] tooLong = new byte[MAX_VALUE_BYTES + 1];

    assertThatThrownBy(() -> bytes.insert(new byte[MAX_KEY_BYTES + 1], OLD))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("key", "64 KiB", "65537");
    assertThatThrownBy(() -> bytes.put(KEY, tooLong))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("value", "16 MiB", "16777217");
    assertThatThrownBy(() -> bytes.replace(KEY, OLD, tooLong))
        .isInstanceOf(LimitExceededException.class);

    assertThat(store.stats().fileBytes()).isEqualTo(fileBytes);
    assertThat(bytes.replace(KEY, OLD, NEW)).isTrue();
  }

  @Test
  void nullIsRefusedAndChangesNothing() {
    bytes.insert(KEY, OLD);

    assertThatNullPointerException().isThrownBy(() -> bytes.get(null));
    assertThatNullPointerException().isThrownBy(() -> bytes.put(null, NEW));
    assertThatNullPointerException().isThrownBy(() -> bytes.put(KEY, null));
    assertThatNullPointerException().isThrownBy(() -> bytes.replace(KEY, null, NEW));
    assertThatNullPointerException().isThrownBy(() -> bytes.replace(KEY, OLD, null));
    assertThatNullPointerException().isThrownBy(() -> bytes.remove(KEY, null));

    assertThat(bytes.remove(KEY, OLD)).isTrue();
  }

  @Test
  void arraysAreCopiedInAndOut() {
    byte[] key = KEY.clone();
    byte[] value = OLD.clone();
    bytes.insert(key, value);

    key[0]++;
    value[0]++;
    bytes.get(KEY)[0]++;

    assertThat(bytes.get(KEY)).isEqualTo(OLD);
  }

  @Test
  void getIntoAnArrayGivesTheLengthAndAValueThatFits() {
    bytes.insert(KEY, OLD);
    byte[] roomy = Bytes.of("....");
    byte[] tight = Bytes.of("..");

    assertThat(bytes.get(KEY, roomy)).isEqualTo(OLD.length);
    assertThat(bytes.get(KEY, tight)).isEqualTo(OLD.length);
    assertThat(bytes.get(NEW, tight)).isEqualTo(-1);

    assertThat(roomy).startsWith(OLD);
  }

  @Test
  void getAllAnswersEachKeyInItsPlace() {
    byte[][] keys = IntStream.range(0, 101).mapToObj(Bytes::of).toArray(byte[][]::new);
    byte[][] expected = new byte[keys.length][];
    for (int i = 0; i < keys.length; i += 3) {
      expected[i] = Bytes.noise(i, i);
      bytes.insert(keys[i], expected[i]);
    }

    assertThat(Arrays.asList(bytes.getAll(keys))).containsExactly(expected);
    assertThat(bytes.getAll(new byte[0][])).isEmpty();
  }

  @Test
  void aLookupNeverSeesAValueHalfReplaced() {
    bytes.insert(KEY, Bytes.noise(1, 1));
    try (Threads readers = new Threads()) {
      readers.repeat(
          () -> {
            byte[] value = bytes.get(KEY);
            assertThat(Arrays.mismatch(value, Bytes.noise(value.length, value.length)))
                .isEqualTo(-1);
          });
      for (int i = 0; i < 100_000; i++) {
        bytes.put(KEY, Bytes.noise(i % 700, i % 700));
      }
    }
  }
}
