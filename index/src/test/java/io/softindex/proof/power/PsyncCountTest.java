package io.softindex.proof.power;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Batch;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.fixture.Dump;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.store.Store;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.StoreSubject;
import io.softindex.proof.subject.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What each operation costs, counted on the medium. A flush of the whole file counts as a psync.
 */
@ParameterizedClass
@EnumSource(Hardware.class)
class PsyncCountTest {
  @Parameter Hardware hardware;

  private int psyncs;
  private int stores;

  private Medium counting() {
    return new HeapMedium(
        new Pages(),
        hardware,
        event -> {
          psyncs += event instanceof Event.Psync || event instanceof Event.Flush ? 1 : 0;
          stores += event instanceof Event.Store ? 1 : 0;
        });
  }

  private SoftStore open(Durability durability) {
    return Store.open(counting(), durability, Tuning.standard());
  }

  private int psyncsOf(Runnable action) {
    psyncs = 0;
    stores = 0;
    action.run();
    return psyncs;
  }

  /** Keys 0 and 1, one of each kind of index, hold the value 1. Keys 2 and 3 are absent. */
  @ParameterizedTest(name = "{0} of key {1}, expecting {2}, gives {3} for {4} psyncs")
  @CsvSource({
    "GET,       0, 0, 1, 0",
    "GET,       2, 0, 0, 0",
    "CONTAINS,  0, 0, 1, 0",
    "CONTAINS,  2, 0, 0, 0",
    "INSERT,    2, 0, 1, 1",
    "INSERT,    0, 0, 0, 0",
    "PUT,       2, 0, 1, 1",
    "PUT,       0, 0, 0, 2",
    "REPLACE,   0, 1, 1, 2",
    "REPLACE,   0, 9, 0, 0",
    "REPLACE,   2, 1, 0, 0",
    "REMOVE,    0, 0, 1, 1",
    "REMOVE,    2, 0, 0, 0",
    "REMOVE_IF, 0, 1, 1, 1",
    "REMOVE_IF, 0, 9, 0, 0"
  })
  void anOperationHasItsPriceUnderSyncAndIsFreeUnderProcess(
      Kind kind, int key, int expected, int result, int price) {
    for (Durability durability : Durability.values()) {
      for (int length : new int[] {8, 5000}) {
        Subject.Session session =
            new StoreSubject(value -> length).open(counting(), durability, Tuning.standard());
        for (int index = 0; index < 2; index++) {
          session.apply(Op.insert(index, 1));
          Op op = Op.of(kind, key + index, expected, 2);
          assertThat(psyncsOf(() -> assertThat(session.apply(op)).isEqualTo(result)))
              .as("%s under %s, with byte values of %d", op, durability, length)
              .isEqualTo(durability == Durability.SYNC ? price : 0);
        }
      }
    }
  }

  @Test
  void readingStoresNothing() {
    SoftStore store = open(Durability.SYNC);
    LongIndex ids = store.longIndex("ids");
    ids.put(1, 10);
    store.bytesIndex("blobs").put(new byte[] {1}, new byte[] {10});
    Runnable reads =
        () -> {
          assertThat(ids.getAll(new long[] {1, 2}, -1)).containsExactly(10, -1);
          assertThat(store.bytesIndex("blobs").get(new byte[] {1})).containsExactly(10);
          assertThat(Dump.of(store)).hasSize(2);
        };
    assertThat(psyncsOf(reads)).isZero();
    assertThat(stores).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 1000, 30_000})
  void aCommitCostsThreeWhateverItsSize(int size) {
    SoftStore store = open(Durability.SYNC);
    LongIndex ids = store.longIndex("ids");
    for (int round = 0; round < 3; round++) { // Inserts, replacements, removals.
      Batch batch = store.batch();
      for (int key = 0; key < size; key++) {
        if (round < 2) {
          batch.put(ids, key, round);
        } else {
          batch.remove(ids, key);
        }
      }
      assertThat(psyncsOf(() -> assertThat(batch.commit()).isTrue())).isEqualTo(3);
    }
  }

  @Test
  void aBatchThatChangesNothingCostsNothing() {
    SoftStore store = open(Durability.SYNC);
    LongIndex ids = store.longIndex("ids");
    ids.put(1, 10);
    Runnable batches =
        () -> {
          assertThat(store.batch().check(ids, 1, 10).remove(ids, 2).commit()).isTrue();
          assertThat(store.batch().put(ids, 2, 20).insert(ids, 1, 11).commit()).isFalse();
          store.batch().put(ids, 2, 20).close();
        };
    assertThat(psyncsOf(batches)).isZero();
  }

  @Test
  void newAreasAndGrowthAddLessThanOnePsyncToAThousandInserts() {
    LongIndex ids = open(Durability.SYNC).longIndex("ids");
    Runnable inserts =
        () -> {
          for (int key = 0; key < 100_000; key++) {
            ids.insert(key, key);
          }
        };
    assertThat(psyncsOf(inserts)).isBetween(100_001, 100_099);
  }

  @Test
  void processModeFlushesOnlyWhenAskedAndForTheCatalog() {
    SoftStore store = open(Durability.PROCESS);
    assertThat(psyncsOf(() -> store.longIndex("ids"))).isOne();
    assertThat(psyncsOf(() -> store.batch().put(store.longIndex("ids"), 1, 1).commit())).isZero();
    assertThat(psyncsOf(store::sync)).isOne();
    assertThat(psyncsOf(() -> store.dropIndex("ids"))).isPositive();
  }
}
