package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.calcite.ConflictException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.Transaction;
import io.softindex.sqltests.tables.DatabaseFixture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionsTest extends DatabaseFixture {
  @BeforeEach
  void createTwoTables() {
    db.execute("CREATE TABLE accounts (id INT PRIMARY KEY, balance INT NOT NULL)");
    db.execute("CREATE TABLE log (entry VARCHAR)");
    db.execute("INSERT INTO accounts VALUES (1, 100), (2, 0)");
  }

  @Test
  void writesAreSeenInsideAtOnceAndOutsideAtTheCommit() {
    try (Transaction tx = db.begin()) {
      tx.execute("UPDATE accounts SET balance = balance - 30 WHERE id = 1");
      tx.execute("DELETE FROM accounts WHERE id = 2");
      tx.execute(db.prepare("INSERT INTO accounts VALUES (?, 20), (?, 10)"), 3, 4);
      tx.execute("INSERT INTO log VALUES ('moved')");

      assertThat(text(tx.query("SELECT * FROM accounts ORDER BY id")))
          .isEqualTo("(1, 70)(3, 20)(4, 10)");
      assertThat(text(tx.query("SELECT id FROM accounts WHERE id IN (2, 3)"))).isEqualTo("(3)");
      assertThat(text(tx.query("SELECT COUNT(*) FROM accounts"))).isEqualTo("(3)");
      assertThat(balances()).isEqualTo("(1, 100)(2, 0)");
      assertThat(rows("SELECT * FROM log")).isEmpty();
      tx.commit();
    }
    reopen();
    assertThat(balances()).isEqualTo("(1, 70)(3, 20)(4, 10)");
    assertThat(rows("SELECT * FROM log")).containsExactly(row("moved"));
  }

  @Test
  void aTransactionThatIsNotCommittedLeavesNothingAndTakesNoMore() {
    Transaction tx = db.begin();
    tx.execute("DELETE FROM accounts");
    tx.close();

    assertThat(balances()).isEqualTo("(1, 100)(2, 0)");
    assertThatThrownBy(tx::commit).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> tx.query("VALUES 1")).hasMessageContaining("has ended");
  }

  @Test
  void aFailedStatementLeavesTheTransactionAsItWas() {
    try (Transaction tx = db.begin()) {
      tx.execute("INSERT INTO accounts VALUES (3, 3)");
      assertThatThrownBy(() -> tx.execute("INSERT INTO accounts VALUES (4, 4), (3, 0)"))
          .isInstanceOf(ConstraintViolationException.class);
      assertThatThrownBy(() -> tx.execute("DROP TABLE log"))
          .isInstanceOf(InvalidStatementException.class)
          .hasMessageContaining("transaction");
      tx.commit();
    }
    assertThat(balances()).isEqualTo("(1, 100)(2, 0)(3, 3)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT * FROM accounts WHERE id = 1      | UPDATE accounts SET balance = 5 WHERE id = 1",
        "SELECT * FROM accounts WHERE id = 3      | INSERT INTO accounts VALUES (3, 0)",
        "SELECT * FROM accounts WHERE id IN (2,3) | DELETE FROM accounts WHERE id = 2",
        "SELECT id FROM accounts WHERE balance > 0| UPDATE accounts SET balance = 5 WHERE id = 2",
        "SELECT COUNT(*) FROM accounts            | DELETE FROM accounts WHERE id = 2",
        "SELECT * FROM accounts WHERE id = 1      | TRUNCATE TABLE accounts"
      })
  void aChangeToWhatWasReadIsAConflict(String read, String otherWriter) {
    try (Transaction tx = db.begin()) {
      text(tx.query(read));
      tx.execute("INSERT INTO log VALUES ('decided')");
      db.execute(otherWriter);

      assertThatThrownBy(tx::commit).isInstanceOf(ConflictException.class);
    }
    assertThat(rows("SELECT * FROM log")).isEmpty();
  }

  @Test
  void neitherAnotherKeyNorAPhantomIsAConflict() {
    try (Transaction tx = db.begin()) {
      tx.execute("UPDATE accounts SET balance = 1 WHERE id = 1");
      assertThat(tx.execute("DELETE FROM log")).isZero();
      db.execute("UPDATE accounts SET balance = 2 WHERE id = 2");
      db.execute("INSERT INTO log VALUES ('phantom')");
      tx.commit();
    }
    assertThat(balances()).isEqualTo("(1, 1)(2, 2)");
    assertThat(rows("SELECT * FROM log")).containsExactly(row("phantom"));
  }

  @Test
  void aQueryDoesNotMeetTheWritesMadeWhileItIsRead() {
    try (Transaction tx = db.begin()) {
      tx.execute("INSERT INTO accounts VALUES (3, 3)");
      for (Row row : tx.query("SELECT id FROM accounts")) {
        tx.execute("INSERT INTO accounts VALUES (?, 0)", row.getInt(0) + 10);
      }
      tx.commit();
    }
    assertThat(balances()).isEqualTo("(1, 100)(2, 0)(3, 3)(11, 0)(12, 0)(13, 0)");
  }

  @Test
  void rowsThatOutliveTheirTransactionSaySoRatherThanEndEarly() {
    Rows late = db.inTransaction(tx -> tx.query("SELECT id FROM accounts"));

    assertThatThrownBy(() -> text(late)).hasMessageContaining("transaction has ended");
  }

  @Test
  void theRetryingFormRunsAgainOnAConflictAndOnNothingElse() {
    AtomicInteger runs = new AtomicInteger();
    int lastRun =
        db.inTransaction(
            tx -> {
              tx.execute("UPDATE accounts SET balance = balance * 2 WHERE id = 1");
              if (runs.incrementAndGet() <= 3) {
                db.execute("UPDATE accounts SET balance = balance + 1 WHERE id = 1");
              }
              return runs.get();
            });
    assertThatThrownBy(
            () ->
                db.inTransaction(
                    tx -> tx.execute("DELETE FROM accounts") / (runs.incrementAndGet() - 5)))
        .isInstanceOf(ArithmeticException.class);

    assertThat(lastRun).isEqualTo(4);
    assertThat(balances()).isEqualTo("(1, 206)(2, 0)");
  }

  @Test
  void theRetryingFormGivesUpInTheEnd() {
    String increment = "UPDATE accounts SET balance = balance + 1 WHERE id = 2";

    assertThatThrownBy(() -> db.inTransaction(tx -> tx.execute(increment) + db.execute(increment)))
        .isInstanceOf(ConflictException.class);

    assertThat(balances()).isEqualTo("(1, 100)(2, 100)");
  }

  private String balances() {
    return text(db.query("SELECT * FROM accounts ORDER BY id"));
  }

  private static String text(Rows rows) {
    StringBuilder text = new StringBuilder();
    rows.forEach(text::append);
    return text.toString();
  }
}
