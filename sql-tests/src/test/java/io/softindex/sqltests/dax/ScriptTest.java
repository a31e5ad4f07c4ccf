package io.softindex.sqltests.dax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The judge of the DAX guest accepts every state that a kill may leave, and no other. */
class ScriptTest {
  private final Script script = new Script(0);

  @Test
  void everyNumberOfWholeStatementsIsRecognised() {
    for (int done = 0; done < 20; done++) {
      assertThat(script.statementsBehind(rowsAfter(done))).hasValue(done);
    }
  }

  @Test
  void aLostStatementIsNoticed() {
    for (int lost = 0; lost < 8; lost++) {
      Map<Long, String> rows = rowsAfter(lost);
      for (int done = lost + 1; done < 12; done++) {
        script.after(done).effect().accept(rows);
      }
      assertThat(script.statementsBehind(rows)).as("without statement %d", lost).isEmpty();
    }
  }

  @Test
  void aPartOfAStatementIsNoticed() {
    Map<Long, String> rows = rowsAfter(9);
    rows.remove(10L);

    assertThat(script.statementsBehind(rows)).isEmpty();
  }

  private Map<Long, String> rowsAfter(int statements) {
    Map<Long, String> rows = new HashMap<>();
    for (int done = 0; done < statements; done++) {
      script.after(done).effect().accept(rows);
    }
    return rows;
  }
}
