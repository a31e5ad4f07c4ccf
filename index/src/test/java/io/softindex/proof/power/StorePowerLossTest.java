package io.softindex.proof.power;

import static io.softindex.Durability.PROCESS;
import static io.softindex.Durability.SYNC;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.internal.Tuning;
import io.softindex.internal.area.Content;
import io.softindex.internal.area.Storage;
import io.softindex.proof.power.Life.Moment;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.StoreSubject;
import io.softindex.proof.subject.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The common scenarios on a store, and those that only a store has. A scenario that is about reuse
 * or growth asserts that it came to that.
 */
class StorePowerLossTest extends PowerLossSuite {
  private static final int[] LONG_KEYS = {0, 2};
  private static final int[] BYTE_KEYS = {1, 3};

  /** Values from here on have the second length of {@link #twoSizes}. */
  private static final int SECOND_SIZE = 1000;

  @Override
  protected Subject subject() {
    return StoreSubject.SMALL;
  }

  @Override
  protected long images() {
    return 40_000;
  }

  @Override
  List<Scenario> scenarios() {
    List<Scenario> all = new ArrayList<>(super.scenarios());
    all.add(new Scenario("records of many lines are whole", 6, inBothModes(this::longRecords)));
    all.add(new Scenario("a replaced record stays away", 4, inBothModes(this::reusedSlots)));
    all.add(new Scenario("batches apply whole or not at all", 8, this::batches));
    all.add(new Scenario("a batch of megabytes applies whole", 0, this::largeBatch));
    all.add(new Scenario("a dropped index stays dropped", 4, inBothModes(this::drops)));
    all.add(new Scenario("growth of the file loses nothing", 2, inBothModes(this::growth)));
    all.add(new Scenario("a reused area shows no old bytes", 2, inBothModes(this::reusedAreas)));
    all.add(new Scenario("evacuation loses no entry", 1, inBothModes(this::evacuation)));
    all.add(new Scenario("a race for space loses nothing", 2, inBothModes(this::raceForSpace)));
    return all;
  }

  private interface Round {
    void run(Lab lab, Durability durability);
  }

  private static Consumer<Lab> inBothModes(Round round) {
    return lab -> {
      round.run(lab, SYNC);
      round.run(lab, PROCESS);
    };
  }

  private static Subject twoSizes(int first, int second) {
    return new StoreSubject(value -> value < SECOND_SIZE ? first : second);
  }

  private void longRecords(Lab lab, Durability durability) {
    int shortest = lab.random.nextInt(600, 5000);
    Subject subject = new StoreSubject(value -> shortest + value % 7 * 9);
    Life life = lab.create(subject, durability, FEW_KEYS);
    life.spareThePast();
    for (int i = 0; i < 12; i++) {
      life.run(life.workload().next(kinds(subject, durability), BYTE_KEYS));
    }
    life.atEveryMoment(Moment::losePower);
  }

  private void reusedSlots(Lab lab, Durability durability) {
    Life life = lab.create(twoSizes(90, 90), durability, FEW_KEYS);
    life.spareThePast();
    for (int key = 0; key < 2; key++) {
      life.run(Op.put(key, 1), Op.SYNC, Op.put(key, 2), Op.put(key + 2, 3), Op.remove(key));
      life.run(Op.put(key + 2, 4), Op.insert(key, 5), Op.remove(key + 2), Op.put(key, 6));
    }
    assertThat(slotsWritten(life)).as("the slots of six values").isBetween(1L, 5L);
    life.atEveryMoment(Moment::losePower);
  }

  /** Counts the places that byte values, the only stores of many words, have gone to. */
  private static long slotsWritten(Life life) {
    return life.journal().stream()
        .filter(event -> event instanceof Event.Store store && store.words().length > 8)
        .map(event -> ((Event.Store) event).at())
        .distinct()
        .count();
  }

  private void batches(Lab lab) {
    Life life = lab.create(subject(), SYNC, 6);
    life.spareThePast();
    life.runRandom(List.of(Kind.BATCH, Kind.BATCH, Kind.BATCH, Kind.PUT, Kind.REMOVE), 8);
    life.atEveryMoment(Moment::losePower);
    // The marks that a crash leaves must not be honoured when a later batch has their parity.
    life.atRandomMoments(
        6,
        moment -> {
          Life next = lab.random.nextBoolean() ? moment.losePower(SYNC) : moment.die(SYNC);
          next.runRandom(List.of(Kind.BATCH), 2);
          next.atRandomMoments(8, Moment::losePower);
        });
  }

  /**
   * Large enough that the table makes room for it at once, and areas are carved several at a time.
   */
  private void largeBatch(Lab lab) {
    Op[] puts = new Op[1100];
    Arrays.setAll(puts, key -> Op.put(key, 10 + key));
    Life life = lab.create(new StoreSubject(value -> 5000), SYNC, puts.length);
    life.run(Op.put(0, 1), Op.put(1, 2));
    life.spareThePast();
    life.run(Op.batch(puts));
    assertThat(life.medium().length()).isGreaterThan(5 << 19);
    life.atRandomMoments(16, moment -> moment.losePower(SYNC));
  }

  private void drops(Lab lab, Durability durability) {
    Life life = lab.create(subject(), durability, FEW_KEYS);
    life.runRandom(List.of(Kind.PUT), 6);
    life.spareThePast();
    life.run(Op.drop(lab.random.nextBoolean() ? LONG_KEYS : BYTE_KEYS));
    life.atEveryMoment(moment -> refillAfterDrop(moment.losePower(durability)));
    life.spareThePast();
    life.runRandom(List.of(Kind.PUT), 3);
    life.atEveryMoment(Moment::losePower);
  }

  /** The recovery has made the index again if it was gone, perhaps under its old number. */
  private static void refillAfterDrop(Life life) {
    life.runRandom(List.of(Kind.PUT), 1);
    life.atRandomMoments(2, Moment::losePower);
  }

  private void growth(Lab lab, Durability durability) {
    Life life = lab.create(new StoreSubject(value -> 40 << value), durability, 16);
    long before = life.medium().length();
    life.spareThePast();
    for (int value = 1; value < 8; value++) {
      life.run(Op.insert(2 * value + 1, value), value == 4 ? Op.SYNC : Op.get(1));
    }
    assertThat(life.medium().length()).as("the grown file").isGreaterThan(before);
    life.atEveryMoment(moment -> moment.losePower(durability));
    // A recovery that cuts off an unfinished growth, and then grows the file again.
    life.atRandomMoments(
        6,
        moment -> {
          Life next = lab.random.nextBoolean() ? moment.losePower(SYNC) : moment.die(PROCESS);
          next.run(Op.put(1, 8));
          next.atRandomMoments(6, Moment::losePower);
        });
  }

  private void reusedAreas(Lab lab, Durability durability) {
    Life life = lab.create(twoSizes(8000, lab.random.nextInt(40, 3000)), durability, 32);
    long before = life.medium().length();
    for (int key = 1; key < 32; key += 2) {
      life.run(Op.insert(key, key));
    }
    life.run(Op.SYNC);
    for (int key = 1; key < 32; key += 2) {
      life.run(Op.remove(key));
    }
    life.spareThePast();
    life.run(Op.insert(1, SECOND_SIZE), Op.insert(3, SECOND_SIZE + 1), Op.SYNC);
    assertThat(life.medium().length()).as("the file, which had no free page").isEqualTo(before);
    life.atRandomMoments(60, Moment::losePower);
  }

  /** Leaves one record in each area of a file, and then asks for room of another size. */
  private void evacuation(Lab lab, Durability durability) {
    int keys = 2 * 136;
    Life life = lab.create(twoSizes(8000, 14_000), durability, keys);
    for (int key = 1; key < keys; key += 2) {
      life.run(Op.insert(key, key));
    }
    for (int key = 1; key < keys; key += 2) {
      life.run(key % 16 == 1 ? Op.get(key) : Op.remove(key));
    }
    life.run(Op.SYNC);
    for (int key = 3; batchesCommitted(life) == 0; key += 16) {
      assertThat(key).as("the keys written without an evacuation").isLessThan(keys);
      life.spareThePast();
      life.run(Op.insert(key, SECOND_SIZE + key), Op.insert(key + 2, SECOND_SIZE + key + 2));
    }
    life.atRandomMoments(80, Moment::losePower);
  }

  private static long batchesCommitted(Life life) {
    return new Storage(life.medium(), null, Content.STORE, Tuning.standard(0)).header().lastBatch();
  }

  /** The common size keeps shifting, so that threads carve, dissolve and grow side by side. */
  private void raceForSpace(Lab lab, Durability durability) {
    Subject subject = new StoreSubject(value -> 1500 + value / 12 % 9 * 700);
    Life life = lab.create(subject, durability, 12);
    life.race(kinds(subject, durability), 80);
    life.atRandomMoments(60, Moment::losePower);
  }
}
