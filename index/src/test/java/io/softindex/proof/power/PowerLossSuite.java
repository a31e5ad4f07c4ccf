package io.softindex.proof.power;

import static io.softindex.Durability.PROCESS;
import static io.softindex.Durability.SYNC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.proof.power.Life.Moment;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.Subject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The crashes that every durable structure must survive. Each scenario is repeated with new dice,
 * on both kinds of hardware, until it has had its share of images. {@code -Dimages=N} sets the sum.
 */
public abstract class PowerLossSuite {
  static final int FEW_KEYS = 4;

  /** One round of a scenario, and its weight in the sharing of images. Weight 0 gives one round. */
  record Scenario(String name, int weight, Consumer<Lab> round) {}

  protected abstract Subject subject();

  /** Returns how many crash images an ordinary run recovers and judges at least. */
  protected long images() {
    return 5_000;
  }

  List<Scenario> scenarios() {
    return List.of(
        new Scenario("creation can be cut short anywhere", 2, this::creation),
        new Scenario("a short history survives at every moment", 10, l -> shortHistory(l, SYNC)),
        new Scenario("a long race survives at random moments", 10, l -> longRace(l, SYNC)),
        new Scenario("PROCESS keeps its promise at every moment", 6, l -> shortHistory(l, PROCESS)),
        new Scenario("PROCESS keeps its promise in a long race", 6, l -> longRace(l, PROCESS)),
        new Scenario("recovery can be cut short anywhere", 8, this::crashInRecovery),
        new Scenario("what is served after a death survives power loss", 8, this::deathFirst));
  }

  @TestFactory
  final List<DynamicTest> powerLoss() {
    long seed = Seeds.forTest(getClass().getSimpleName());
    long wanted = Long.getLong("images", images());
    int weights = Hardware.values().length * scenarios().stream().mapToInt(Scenario::weight).sum();
    AtomicLong judged = new AtomicLong();
    List<DynamicTest> tests = new ArrayList<>();
    for (Scenario scenario : scenarios()) {
      for (Hardware hardware : Hardware.values()) {
        Lab lab = new Lab(hardware, seed + tests.size());
        long share = wanted * scenario.weight() / weights;
        tests.add(
            dynamicTest(
                scenario.name() + ", on " + hardware,
                () -> {
                  while (lab.images <= share) {
                    scenario.round().accept(lab);
                  }
                  judged.addAndGet(lab.images);
                }));
      }
    }
    tests.add(
        dynamicTest(
            "at least " + wanted + " images have passed",
            () -> {
              System.out.println(getClass().getSimpleName() + ": " + judged + " crash images");
              assertThat(judged.get()).isGreaterThanOrEqualTo(wanted);
            }));
    return tests;
  }

  /** Returns the subject's operations, and under PROCESS the flush that gives its promise teeth. */
  static Set<Kind> kinds(Subject subject, Durability durability) {
    Set<Kind> kinds = EnumSet.copyOf(subject.kinds());
    if (durability == PROCESS) {
      kinds.add(Kind.SYNC);
    }
    return kinds;
  }

  static Durability anyMode(Lab lab) {
    return lab.random.nextBoolean() ? SYNC : PROCESS;
  }

  private void creation(Lab lab) {
    Life life = lab.create(subject(), anyMode(lab), FEW_KEYS);
    life.run(Op.insert(0, 1));
    life.close();
    life.atEveryMoment(
        moment -> {
          moment.losePower();
          moment.losePower(anyMode(lab)).atRandomMoments(2, Moment::losePower);
          moment.die(anyMode(lab)).atRandomMoments(2, Moment::losePower);
        });
  }

  private Life shortLife(Lab lab, Durability durability) {
    Life life = lab.create(subject(), durability, FEW_KEYS);
    life.spareThePast();
    life.runRandom(kinds(subject(), durability), 20);
    if (lab.random.nextBoolean()) {
      life.close();
    }
    return life;
  }

  private void shortHistory(Lab lab, Durability durability) {
    shortLife(lab, durability).atEveryMoment(Moment::losePower);
  }

  private void longRace(Lab lab, Durability durability) {
    Life life = lab.create(subject(), durability, lab.random.nextBoolean() ? 3 : 32);
    life.race(kinds(subject(), durability), 250);
    life.atRandomMoments(200, Moment::losePower);
  }

  private void crashInRecovery(Lab lab) {
    shortLife(lab, anyMode(lab))
        .atRandomMoments(10, moment -> goOn(moment.losePower(anyMode(lab)), lab));
  }

  private void deathFirst(Lab lab) {
    shortLife(lab, anyMode(lab)).atRandomMoments(10, moment -> goOn(moment.die(anyMode(lab)), lab));
  }

  /**
   * Crashes a recovery at every moment, and then the writes that follow it. Removing every key
   * brings out a stale record that recovery has left behind.
   */
  private void goOn(Life life, Lab lab) {
    life.atEveryMoment(Moment::losePower);
    life.spareThePast();
    life.runRandom(subject().kinds(), lab.random.nextInt(4));
    for (int key = 0; key < FEW_KEYS; key++) {
      life.run(Op.remove(key));
    }
    life.run(Op.SYNC);
    life.atRandomMoments(4, Moment::losePower);
  }
}
