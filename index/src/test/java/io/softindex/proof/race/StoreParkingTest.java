package io.softindex.proof.race;

import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.StoreSubject;
import io.softindex.proof.subject.Subject;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoreParkingTest extends ParkingSuite {
  @Override
  protected Subject subject() {
    return StoreSubject.SMALL;
  }

  @Test
  void singleKeyWritersAndReadersFinishWhileABatchIsParkedAtAnyStep() {
    seed("parked batch");
    Op ofEveryStep =
        Op.batch(
            Op.put(0, 1000),
            Op.put(1, 1001),
            Op.remove(2),
            Op.remove(3),
            Op.insert(4, 1002),
            Op.insert(5, 1003),
            Op.of(Kind.CHECK, 6, Op.ABSENT, Op.ABSENT));
    parkAtEachStep(4, 3, life -> ofEveryStep);
    parkAtEachStep(3, 6, life -> life.workload().next(List.of(Kind.BATCH), new int[] {0, 1, 2, 3}));
  }
}
