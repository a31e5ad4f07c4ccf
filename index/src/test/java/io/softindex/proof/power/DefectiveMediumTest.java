package io.softindex.proof.power;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.StoreSubject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The check can fail. Each history passes on a sound medium, and is caught on one that misbehaves
 * once, in its first write. That also shows that the store has no psync to spare.
 */
class DefectiveMediumTest {
  private static final int ROUNDS = 20;
  private static final Op BATCH = Op.batch(Op.put(0, 3), Op.put(1, 4));

  /** Sees the events of one write, and passes on what the device gets to know. */
  private interface Defect {
    void pass(Event event, Consumer<Event> journal);
  }

  static Stream<Arguments> psyncs() {
    return Stream.of(Hardware.values())
        .flatMap(
            hardware ->
                Stream.of(
                    Arguments.of(hardware, Op.insert(3, 3), 1),
                    Arguments.of(hardware, Op.remove(1), 1),
                    Arguments.of(hardware, Op.put(1, 3), 1),
                    Arguments.of(hardware, Op.put(1, 3), 2),
                    Arguments.of(hardware, BATCH, 1),
                    Arguments.of(hardware, BATCH, 2),
                    Arguments.of(hardware, BATCH, 3)));
  }

  @ParameterizedTest(name = "{0}: psync {2} of {1}")
  @MethodSource("psyncs")
  void aDroppedPsyncIsCaught(Hardware hardware, Op write, int dropped) {
    assertCaught(
        hardware,
        write,
        () -> {
          int[] psyncs = {0};
          return (event, journal) -> {
            if (!(event instanceof Event.Psync && ++psyncs[0] == dropped)) {
              journal.accept(event);
            }
          };
        });
  }

  /**
   * The checksum makes the order of a record's payload and header harmless until the psync. So the
   * defect has to carry the payload past that.
   */
  @ParameterizedTest
  @EnumSource
  void aPayloadThatIsOvertakenByItsHeaderAndPsyncIsCaught(Hardware hardware) {
    assertCaught(hardware, Op.insert(3, 3), () -> overtaken(true));
  }

  @ParameterizedTest
  @EnumSource
  void aRecordWhoseStoresArriveInReverseIsCaught(Hardware hardware) {
    assertCaught(hardware, Op.insert(3, 3), () -> overtaken(false));
  }

  /** Holds back either the payload until after the psync, or all stores until just before it. */
  private static Defect overtaken(boolean onlyPayload) {
    List<Event> held = new ArrayList<>();
    return (event, journal) -> {
      if (event instanceof Event.Store store && (!onlyPayload || store.words().length > 1)) {
        held.add(0, event);
      } else if (onlyPayload ? event instanceof Event.Return : event instanceof Event.Psync) {
        held.forEach(journal);
        journal.accept(event);
      } else {
        journal.accept(event);
      }
    };
  }

  private static void assertCaught(Hardware hardware, Op write, Supplier<Defect> defects) {
    Lab lab = new Lab(hardware, Seeds.forTest("DefectiveMediumTest"));
    crash(lab, write, (event, journal) -> journal.accept(event));
    assertThatThrownBy(
            () -> {
              for (int round = 0; round < ROUNDS; round++) {
                crash(lab, write, defects.get());
              }
            })
        .isInstanceOf(Violation.class);
  }

  private static void crash(Lab lab, Op write, Defect defect) {
    boolean[] active = {false};
    Life life =
        lab.create(
            new StoreSubject(value -> 1200), // So that no psync of a neighbour covers a record.
            Durability.SYNC,
            8,
            journal ->
                event -> {
                  if (active[0]) {
                    defect.pass(event, journal);
                  } else {
                    journal.accept(event);
                  }
                });
    life.run(Op.insert(0, 1), Op.insert(1, 2));
    life.spareThePast();
    active[0] = true;
    life.run(write);
    active[0] = false;
    life.run(Op.batch(Op.put(6, 5)));
    life.atEveryMoment(Life.Moment::losePower);
  }
}
