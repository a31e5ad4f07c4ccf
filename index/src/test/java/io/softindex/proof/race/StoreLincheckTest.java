package io.softindex.proof.race;

import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.StoreSubject;
import io.softindex.proof.subject.Subject;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.junit.jupiter.api.Test;

class StoreLincheckTest extends LincheckSuite {
  private static final List<Op> TWO_KEYS = List.of(Op.insert(0, 1), Op.insert(1, 2));
  private static final List<Op> READER = List.of(Op.get(0), Op.get(1), Op.get(0));

  /** All records have one size, so that they trade slots across the two indexes too. */
  @Override
  protected Subject subject() {
    return new StoreSubject(value -> 9);
  }

  /** A batch is atomic to a reader, and holds up no single-key writer. */
  @Override
  List<ExecutionScenario> moreScenarios() {
    List<Op> batch = List.of(Op.batch(Op.put(0, 3), Op.put(1, 4)));
    return List.of(Driver.scenario(TWO_KEYS, List.of(batch, READER, List.of(Op.put(0, 5)))));
  }

  /** Each batch holds only while the other has not been applied, so just one may commit. */
  @Test
  void modelCheckingFindsRivalBatchesLinearizable() throws Throwable {
    begin("rival batches");
    List<Op> first = List.of(Op.batch(Op.of(Kind.CHECK, 0, 1, Op.ABSENT), Op.put(1, 3)));
    List<Op> second = List.of(Op.batch(Op.of(Kind.CHECK, 1, 2, Op.ABSENT), Op.put(0, 4)));
    check(modelChecking(), List.of(Driver.scenario(TWO_KEYS, List.of(first, second, READER))));
  }
}
