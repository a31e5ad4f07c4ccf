package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.Contents;
import io.softindex.IndexDroppedException;
import io.softindex.LimitExceededException;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Threads;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BatchTest extends OpenStore {
  private static final byte[] A = Bytes.of("a");
  private static final byte[] B = Bytes.of("b");
  private static final byte[] C = Bytes.of("c");

  @BeforeEach
  void addAnEntryToEachIndex() {
    longs.insert(1, 10);
    bytes.insert(A, A);
  }

  private boolean commit(Consumer<Batch> steps) {
    try (Batch batch = store.batch()) {
      steps.accept(batch);
      return batch.commit();
    }
  }

  @Test
  void changesToSeveralIndexesAppearAtTheCommitAndLast() {
    try (Batch batch = store.batch()) {
      batch.replace(longs, 1, 10, 11).insert(longs, 2, 20).remove(bytes, A, A).put(bytes, B, C);
      assertThat(Dump.of(store)).isEqualTo(Map.of("longs/1", "10", "bytes/a", "a"));

      assertThat(batch.commit()).isTrue();
    }

    assertThat(store.stats().entries()).isEqualTo(Map.of("longs", 2L, "bytes", 1L));
    reopen();
    assertThat(Dump.of(store)).isEqualTo(Map.of("longs/1", "11", "longs/2", "20", "bytes/b", "c"));
  }

  @Test
  void anyOneFailedConditionLeavesNothingBehind() {
    List<Consumer<Batch>> failing =
        List.of(
            batch -> batch.insert(longs, 1, 0),
            batch -> batch.replace(longs, 1, 9, 0),
            batch -> batch.replace(longs, 2, 0, 0),
            batch -> batch.remove(longs, 1, 9),
            batch -> batch.remove(longs, 2, 0),
            batch -> batch.check(longs, 1, 9),
            batch -> batch.check(longs, 2, 0),
            batch -> batch.checkAbsent(longs, 1),
            batch -> batch.insert(bytes, A, B),
            batch -> batch.replace(bytes, A, B, C),
            batch -> batch.remove(bytes, A, B),
            batch -> batch.check(bytes, B, new byte[0]),
            batch -> batch.checkAbsent(bytes, A),
            batch -> batch.insert(longs, 2, 0).insert(longs, 2, 0),
            batch -> batch.remove(longs, 1).check(longs, 1, 10),
            batch -> batch.check(longs, 1, 10).checkAbsent(longs, 1));
    Map<String, String> before = Dump.of(store);

    for (Consumer<Batch> step : failing) {
      assertThat(commit(step.andThen(batch -> batch.put(longs, 7, 7)))).isFalse();
      assertThat(commit(batch -> step.accept(batch.put(bytes, C, C)))).isFalse();
    }

    reopen();
    assertThat(Dump.of(store)).isEqualTo(before);
  }

  @Test
  void aStepSeesEarlierStepsOnItsKey() {
    assertThat(
            commit(
                batch -> {
                  batch.remove(longs, 1).insert(longs, 1, 11).replace(longs, 1, 11, 12);
                  batch.insert(bytes, B, B).remove(bytes, B, B).checkAbsent(bytes, B);
                  assertThat(batch.get(longs, 1)).hasValue(12);
                  assertThat(batch.get(bytes, B)).isNull();
                }))
        .isTrue();

    assertThat(Dump.of(store)).isEqualTo(Map.of("longs/1", "12", "bytes/a", "a"));
  }

  @Test
  void whatABatchHasReadBecomesACondition() {
    assertThat(commit(batch -> longs.put(1, batch.get(longs, 1).orElseThrow() + 1))).isFalse();
    assertThat(
            commit(
                batch -> {
                  assertThat(batch.get(bytes, B)).isNull();
                  bytes.insert(B, B);
                }))
        .isFalse();
    assertThat(commit(batch -> assertThat(batch.get(bytes, A)).isEqualTo(A))).isTrue();
  }

  @Test
  void aBatchWithNothingToChangeCommits() {
    assertThat(commit(batch -> {})).isTrue();
    assertThat(commit(batch -> batch.remove(longs, 2).check(bytes, A, A))).isTrue();
  }

  @Test
  void aBatchCursorShowsTheIndexAsTheStepsLeaveIt() {
    bytes.insert(B, B);
    try (Batch batch = store.batch()) {
      batch.remove(bytes, A).check(bytes, B, B).put(bytes, C, A).put(longs, 5, 5);

      assertThat(Contents.of(batch.cursor(bytes))).isEqualTo(Map.of("b", "b", "c", "a"));
    }
  }

  @Test
  void arraysMayBeReusedAfterEachStep() {
    byte[] buffer = A.clone();

    assertThat(
            commit(
                batch -> {
                  batch.remove(bytes, buffer, buffer);
                  buffer[0] = 'b';
                  batch.insert(bytes, buffer, buffer);
                  buffer[0] = 'c';
                }))
        .isTrue();

    assertThat(Contents.of(bytes)).isEqualTo(Map.of("b", "b"));
  }

  @Test
  void aStepOverALimitIsRefusedAndTheBatchGoesOn() {
    try (Batch batch = store.batch()) {
      batch.put(bytes, A, B);
      assertThatThrownBy(() -> batch.put(bytes, A, new byte[BytesIndex.MAX_VALUE_BYTES + 1]))
          .isInstanceOf(LimitExceededException.class);

      assertThat(batch.commit()).isTrue();
    }
    assertThat(bytes.get(A)).isEqualTo(B);
  }

  @Test
  void anEndedBatchTakesNoMoreSteps() {
    Batch batch = store.batch().put(longs, 2, 20);
    batch.close();

    assertThatIllegalStateException().isThrownBy(() -> batch.put(longs, 3, 30));
    assertThatIllegalStateException().isThrownBy(batch::commit);
    assertThat(longs.contains(2)).isFalse();
  }

  @Test
  void discardedAndFailedBatchesGiveTheirSpaceBack() {
    byte[] large = new byte[10_000];
    for (int i = 0; i < 500; i++) {
      store.batch().put(bytes, B, large).put(bytes, B, large).close();
      assertThat(commit(batch -> batch.insert(bytes, A, large))).isFalse();
    }

    assertThat(store.stats().fileBytes()).isLessThanOrEqualTo(1 << 20);
  }

  @Test
  void anIndexOfAnotherStoreIsRefused() {
    try (SoftStore other = SoftStore.open(directory.resolve("other"))) {
      LongIndex foreign = other.longIndex("longs");

      assertThatIllegalArgumentException()
          .isThrownBy(() -> commit(batch -> batch.put(foreign, 1, 1)))
          .withMessageContaining("another store");
    }
  }

  @Test
  void aBatchFailsWholeIfOneOfItsIndexesIsDropped() {
    try (Batch batch = store.batch()) {
      batch.put(longs, 2, 20).put(bytes, B, B);
      store.dropIndex("bytes");

      assertThatThrownBy(batch::commit).isInstanceOf(IndexDroppedException.class);
    }
    reopen();
    assertThat(Dump.of(store)).isEqualTo(Map.of("longs/1", "10"));
  }

  @Test
  void aReaderNeverSeesPartOfABatch() {
    try (Threads readers = new Threads()) {
      readers.repeat(
          () -> {
            // Whichever key is read second is at least as new.
            assertThat(longs.getOrDefault(-1, 0)).isLessThanOrEqualTo(longs.getOrDefault(-9, 0));
            assertThat(longs.getOrDefault(-9, 0)).isLessThanOrEqualTo(longs.getOrDefault(-1, 0));
          });
      for (int version = 1; version <= 10_000; version++) {
        try (Batch batch = store.batch()) {
          for (int key = -1; key >= -9; key--) {
            batch.put(longs, key, version);
          }
          assertThat(batch.commit()).isTrue();
        }
      }
    }
  }

  @Test
  void batchesAndSingleWritesOnOneKeyLoseNoUpdate() {
    Threads.run(
        4,
        thread -> {
          for (int done = 0; done < 5000; ) {
            long seen = longs.getOrDefault(1, -1);
            boolean won =
                thread % 2 == 0
                    ? longs.replace(1, seen, seen + 1)
                    : commit(batch -> batch.put(bytes, B, B).replace(longs, 1, seen, seen + 1));
            done += won ? 1 : 0;
          }
        });

    assertThat(longs.getOrDefault(1, -1)).isEqualTo(10 + 4 * 5000);
  }

  @Test
  void aLargeBatchCommitsBesideABusyWriterOfItsKeys() {
    try (Threads writers = new Threads();
        Batch batch = store.batch()) {
      for (int key = 0; key < 100_000; key++) {
        batch.put(longs, key, key);
      }
      writers.repeat(() -> longs.put(0, -1));

      assertThat(batch.commit()).isTrue();
    }
    assertThat(longs.size()).isEqualTo(100_000);
  }
}
