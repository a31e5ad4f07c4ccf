package io.softindex.proof.race;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.proof.power.Hardware;
import io.softindex.proof.power.Lab;
import io.softindex.proof.power.Life;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.Subject;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Parks a writer at each step of each write. Meanwhile another thread must get through reads and
 * writes of the same keys, reuse slots and grow the table. The writer then wakes as the latest of
 * helpers. The whole history must be linearizable, and survive power loss during or after the
 * stall.
 */
@ExtendWith(Stepwise.class)
public abstract class ParkingSuite {
  /** Enough for a cramped table to be rebuilt several times. */
  private static final int KEYS = 48;

  /** Fewer steps than this would mean that the classes have not been instrumented. */
  private static final int FEWEST_STEPS = 5;

  private static final Set<Kind> WRITES =
      EnumSet.of(Kind.INSERT, Kind.PUT, Kind.REPLACE, Kind.REMOVE, Kind.REMOVE_IF);

  private SplittableRandom random;

  protected abstract Subject subject();

  @Test
  void othersFinishWhileAWriteIsParkedAtAnyStep() {
    seed("parked write");
    for (Kind kind : WRITES) {
      if (subject().kinds().contains(kind)) {
        // Keys 0 and 1 are present, and 2 and 3 absent.
        int first = kind == Kind.INSERT ? 2 : 0;
        for (int key = first; key < first + (kind == Kind.PUT ? 4 : 2); key++) {
          int written = key;
          parkAtEachStep(2, 3, life -> life.workload().next(kind, written));
        }
      }
    }
  }

  /** Each insert in turn, so that those which rebuild a part of the table are among them. */
  @Test
  void othersFinishWhileAnInsertIsParkedInAGrowingTable() {
    seed("parked growth");
    for (int present = 4; present < 32; present++) {
      int key = present;
      parkAtEachStep(present, 1, life -> life.workload().next(Kind.INSERT, key));
    }
  }

  final void seed(String test) {
    random = new SplittableRandom(Seeds.forTest(getClass().getSimpleName() + ", " + test));
  }

  /**
   * Parks a write at its first step, then in a new store at its second, and so on.
   *
   * @param present how many keys, from 0 on, are inserted beforehand
   * @param rounds how many different things the others do for each step
   */
  final void parkAtEachStep(int present, int rounds, Function<Life, Op> write) {
    for (int round = 0; round < rounds; round++) {
      long seed = random.nextLong();
      int step = 0;
      while (parkAt(step, seed, present, write)) {
        step++;
      }
      assertThat(step).as("steps").isGreaterThanOrEqualTo(FEWEST_STEPS);
    }
  }

  private boolean parkAt(int step, long seed, int present, Function<Life, Op> write) {
    Hardware hardware = seed < 0 ? Hardware.DISK : Hardware.PERSISTENT_MEMORY;
    Life life = new Lab(hardware, seed).create(subject(), Durability.SYNC, KEYS);
    // Extending the file may block, so have an area of each size beforehand.
    for (int i = 0; i < 3; i++) {
      life.run(0, life.workload().next(Kind.INSERT, 1));
      life.run(0, life.workload().next(Kind.REMOVE, 1));
    }
    for (int key = 0; key < present; key++) {
      life.run(0, life.workload().next(Kind.INSERT, key));
    }
    life.spareThePast();
    Op op = write.apply(life);
    int[] keys = contested(op);
    try {
      boolean parked = Stall.at(step, () -> life.run(0, op), () -> interfere(life, op, keys));
      for (int key = 0; key < KEYS; key++) {
        life.run(0, Op.get(key));
      }
      life.atRandomMoments(2, Life.Moment::losePower);
      return parked;
    } catch (AssertionError e) {
      throw new AssertionError(op + " was parked at step " + step, e);
    }
  }

  /** Returns the keys of a write, and a neighbour that can take over their slots. */
  private static int[] contested(Op op) {
    List<Op> writes = op.steps().isEmpty() ? List.of(op) : op.steps();
    return IntStream.concat(writes.stream().mapToInt(Op::key), IntStream.of(op.key() ^ 2))
        .toArray();
  }

  private void interfere(Life life, Op parked, int[] keys) {
    Set<Kind> kinds = EnumSet.copyOf(subject().kinds());
    if (parked.kind() == Kind.BATCH) {
      kinds.remove(Kind.BATCH); // Batches may wait for each other.
    }
    boolean growsFirst = random.nextBoolean();
    read(life, keys);
    if (growsFirst) {
      grow(life);
    }
    for (int i = random.nextInt(12); i > 0; i--) {
      life.run(1, life.workload().next(kinds, keys));
      read(life, keys);
    }
    if (!growsFirst && random.nextBoolean()) {
      grow(life);
    }
  }

  private static void read(Life life, int[] keys) {
    for (int key : keys) {
      life.run(1, Op.get(key));
    }
  }

  private static void grow(Life life) {
    for (int key = KEYS - 1; key >= 8; key--) {
      life.run(1, life.workload().next(Kind.INSERT, key));
    }
  }
}
