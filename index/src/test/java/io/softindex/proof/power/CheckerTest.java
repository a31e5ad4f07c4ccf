package io.softindex.proof.power;

import static io.softindex.Durability.PROCESS;
import static io.softindex.Durability.SYNC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.proof.subject.Op;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Written-out histories of two keys, and exactly what each allows after power loss. */
class CheckerTest {
  private Checker checker;

  private void begin(Durability durability, int first, int second) {
    checker = new Checker(durability, new int[] {first, second});
  }

  private void start(int thread, Op op) {
    checker.follow(new Event.Call(thread, op));
  }

  private void run(int thread, Op op, int result) {
    start(thread, op);
    checker.follow(new Event.Return(thread, result));
  }

  /** Returns each pair of values that passes, as two digits. */
  private List<String> allowed() {
    List<String> pairs = new ArrayList<>();
    for (int pair = 0; pair < 100; pair++) {
      try {
        checker.judgePowerLoss(new int[] {pair / 10, pair % 10});
        pairs.add("%02d".formatted(pair));
      } catch (Violation refused) {
        // Left out of the list.
      }
    }
    return pairs;
  }

  @Test
  void anAcknowledgedWriteMustSurvive() {
    begin(SYNC, 1, 2);
    run(0, Op.put(0, 3), 0);
    run(0, Op.remove(1), 1);
    assertThat(allowed()).containsExactly("30");
  }

  @Test
  void anUnfinishedWriteMayBeLostUntilAReaderHasSeenIt() {
    begin(SYNC, 1, 2);
    start(0, Op.put(0, 3));
    run(1, Op.get(0), 1);
    assertThat(allowed()).containsExactly("12", "32");
    run(1, Op.get(0), 3);
    assertThat(allowed()).containsExactly("32");
  }

  @Test
  void aRefusedInsertHasSeenAWriteToo() {
    begin(SYNC, 0, 0);
    start(0, Op.insert(0, 1));
    run(1, Op.insert(0, 2), 0);
    assertThat(allowed()).containsExactly("10");
  }

  @Test
  void anUnfinishedBatchIsWholeOrAbsent() {
    begin(SYNC, 1, 2);
    start(0, Op.batch(Op.put(0, 3), Op.remove(1)));
    assertThat(allowed()).containsExactly("12", "30");
  }

  @Test
  void aReaderMayNotSeeHalfABatch() {
    begin(SYNC, 1, 2);
    start(0, Op.batch(Op.put(0, 3), Op.put(1, 4)));
    run(1, Op.get(0), 3);
    assertThatThrownBy(() -> run(1, Op.get(1), 2)).isInstanceOf(Violation.class);
  }

  @Test
  void processModeMayLoseOnlyKeysThatChangedSinceTheFlush() {
    begin(PROCESS, 1, 2);
    run(0, Op.put(0, 3), 0);
    assertThat(allowed()).containsExactly("02", "12", "32");
    run(0, Op.SYNC, 1);
    assertThat(allowed()).containsExactly("32");
  }

  @Test
  void aFlushDoesNotCoverAWriteThatOverlapsIt() {
    begin(PROCESS, 1, 2);
    start(0, Op.SYNC);
    run(1, Op.put(1, 3), 0);
    checker.follow(new Event.Return(0, 1));
    assertThat(allowed()).containsExactly("10", "12", "13");
  }

  @Test
  void aDeathLosesNothingEvenInProcessMode() {
    begin(PROCESS, 1, 2);
    run(0, Op.put(0, 3), 0);
    assertThatThrownBy(() -> checker.judgeDeath(new int[] {1, 2})).isInstanceOf(Violation.class);
  }
}
