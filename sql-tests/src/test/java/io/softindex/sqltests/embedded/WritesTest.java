package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.PreparedSql;
import io.softindex.sqltests.tables.DatabaseFixture;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritesTest extends DatabaseFixture {
  @BeforeEach
  void createThreeRows() {
    db.execute("CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(5), n INT DEFAULT 7 NOT NULL)");
    assertThat(db.execute("INSERT INTO t VALUES (1, 'a', 10), (2, 'b', 20), (3, 'c', 30)"))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "INSERT INTO t (id) VALUES (1)                  | id 1",
        "INSERT INTO t (id) VALUES (8), (9), (8)        | id 8",
        "INSERT INTO t (id) SELECT id + 2 FROM t        | id 3",
        "UPDATE t SET id = 2 WHERE id = 1               | id 2",
        "UPDATE t SET id = 9 WHERE id < 3               | id 9"
      })
  void aDuplicateKeyNamesTableAndKeyAndLeavesNothing(String sql, String key) {
    assertRefused(ConstraintViolationException.class, "t already has a row with " + key, sql);
    assertUnchanged();
  }

  @Test
  void aStatementThatFailsOnOneRowChangesNoOther() {
    assertRefused(BadDataException.class, "by zero", "UPDATE t SET n = 100 / (id - 2)");
    assertRefused(BadDataException.class, "by zero", "DELETE FROM t WHERE 100 / (id - 2) <> 0");
    assertUnchanged();
  }

  @Test
  void countsAreOfTheRowsThatMatched() {
    assertThat(db.execute("UPDATE t SET n = n WHERE id < 3")).isEqualTo(2);
    assertThat(db.execute("UPDATE t SET n = 0 WHERE id = 9")).isZero();
    assertThat(db.execute("DELETE FROM t WHERE id IN (?, ?, ?)", 1, 1, 9)).isEqualTo(1);
    assertThat(db.execute("DELETE FROM t WHERE id = ?", (Object) null)).isZero();
    assertThat(db.execute("DELETE FROM t WHERE FALSE")).isZero();
    assertThat(db.execute("DELETE FROM t")).isEqualTo(2);
  }

  @Test
  void keysNeedBeUniqueOnlyAtTheEndOfAnUpdate() {
    assertThat(db.execute("UPDATE t SET id = id + 1")).isEqualTo(3);
    assertThat(db.execute("UPDATE t SET id = 6 - id WHERE id IN (2, 4)")).isEqualTo(2);
    reopen();
    assertThat(all()).containsExactly(row(2, "c", 30), row(3, "b", 20), row(4, "a", 10));
  }

  @Test
  void everyAssignmentSeesTheOldRow() {
    db.execute("CREATE TABLE pair (id INT PRIMARY KEY, a INT, b INT)");
    db.execute("INSERT INTO pair VALUES (1, 1, 2)");
    db.execute("UPDATE pair SET a = b + 10, b = a - 10 WHERE id = 1");
    db.execute("UPDATE pair AS p SET a = p.b, b = a");
    assertThat(rows("SELECT a, b FROM pair")).containsExactly(row(-9, 12));
  }

  @Test
  void aStatementNeverMeetsItsOwnWrites() {
    assertThat(db.execute("INSERT INTO t SELECT id + 3, name, n FROM t")).isEqualTo(3);
    db.execute("UPDATE t SET n = (SELECT SUM(n) FROM t AS lower_ids WHERE lower_ids.id <= t.id)");
    assertThat(rows("SELECT n FROM t ORDER BY id"))
        .containsExactly(row(10), row(30), row(60), row(70), row(90), row(120));
  }

  @Test
  void valuesMayMixLiteralsDefaultsAndExpressions() {
    db.execute(
        "INSERT INTO t VALUES (4, UPPER(?), DEFAULT), (2 + 3, NULL, (SELECT MAX(n) FROM t))", "d");
    assertThat(rows("SELECT * FROM t WHERE id IN (4, 5)"))
        .containsExactly(row(4, "D", 7), row(5, null, 30));
  }

  @Test
  void upsertReplacesTheColumnsThatItNames() {
    assertThat(db.execute("UPSERT INTO t VALUES (1, 'x', 11)")).isEqualTo(1);
    assertThat(db.execute("UPSERT INTO t (id, name) VALUES (2, 'y'), (4, 'p'), (4, 'q')"))
        .isEqualTo(3);
    assertThat(db.execute("UPSERT INTO t (n, id) SELECT 33, MAX(id) - 1 FROM t")).isEqualTo(1);
    assertThat(all())
        .containsExactly(row(1, "x", 11), row(2, "y", 20), row(3, "c", 33), row(4, "q", 7));
  }

  @Test
  void mergeUpdatesWhatMatchesAndInsertsTheRest() {
    String merge = "MERGE INTO t USING (VALUES (1, 0), (%d, 5)) AS s (id, n) ON t.id = s.id ";
    String update = "WHEN MATCHED THEN UPDATE SET n = t.n + 10 / (5 - s.n) ";
    String insert = "WHEN NOT MATCHED THEN INSERT (id, n) VALUES (id, 10 / n)";

    assertThat(db.execute(merge.formatted(4) + update + insert)).isEqualTo(2);
    assertThat(db.execute(merge.formatted(5) + update)).isEqualTo(1);
    assertThat(db.execute(merge.formatted(6) + insert)).isEqualTo(1);

    assertThat(rows("SELECT id, n FROM t ORDER BY id"))
        .containsExactly(row(1, 14), row(2, 20), row(3, 30), row(4, 2), row(6, 2));
  }

  @Test
  void mergeRefusesTwoSourceRowsForOneTarget() {
    assertRefused(
        ConstraintViolationException.class,
        "the row with id 1 of t with two source rows",
        "MERGE INTO t USING (VALUES (1, 5), (2, 5), (1, 6)) AS s (id, n) ON t.id = s.id"
            + " WHEN MATCHED THEN UPDATE SET n = s.n");
    assertUnchanged();
  }

  @Test
  void mergeIntoATableWithoutAKeyTellsARowOfNullsFromNoRow() {
    db.execute("CREATE TABLE bag (v INT)");
    db.execute("INSERT INTO bag VALUES (NULL), (1), (1)");
    String merge =
        "MERGE INTO bag USING (VALUES %s) AS s (v) ON bag.v IS NOT DISTINCT FROM s.v"
            + " WHEN MATCHED THEN UPDATE SET v = 9 WHEN NOT MATCHED THEN INSERT VALUES (s.v)";

    assertRefused(ConstraintViolationException.class, "two source", merge.formatted("(1), (1)"));
    assertThat(db.execute(merge.formatted("(NULL), (1), (2)"))).isEqualTo(4);

    assertThat(rows("SELECT v FROM bag ORDER BY v"))
        .containsExactly(row(2), row(9), row(9), row(9));
    assertRefused(InvalidStatementException.class, "primary key", "UPSERT INTO bag VALUES (1)");
  }

  @Test
  void aBatchIsOneTransactionThatSeesItsOwnWrites() {
    PreparedSql insert = db.prepare("INSERT INTO t (id) VALUES (?)");
    assertThatThrownBy(() -> insert.executeBatch(batch(4, 5, 4)))
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageContaining("id 4");
    assertUnchanged();

    assertThat(insert.executeBatch(batch(4, 5))).isEqualTo(2);
    assertThat(db.prepare("UPDATE t SET n = n * 2 WHERE id >= ?").executeBatch(batch(4, 5, 6)))
        .isEqualTo(3);
    assertThat(rows("SELECT n FROM t WHERE id IN (4, 5)")).containsExactly(row(14), row(28));
  }

  @Test
  void aBatchRunsAgainAfterAConflictUnlessItsParametersAreUsedUp() {
    PreparedSql add = db.prepare("UPDATE t SET n = n + 1 WHERE id = ?");
    AtomicInteger interruptions = new AtomicInteger();
    Supplier<Stream<Object[]>> interrupted =
        () ->
            batch(1, 2).stream()
                .peek(
                    id -> {
                      if (id[0].equals(2) && interruptions.getAndDecrement() > 0) {
                        db.execute("UPDATE t SET n = n + 100 WHERE id = 1");
                      }
                    });

    interruptions.set(1);
    assertThat(add.executeBatch(() -> interrupted.get().iterator())).isEqualTo(2);
    interruptions.set(1);
    Iterator<Object[]> once = interrupted.get().iterator();
    assertThatThrownBy(() -> add.executeBatch(() -> once)).isInstanceOf(ConflictException.class);

    assertThat(rows("SELECT n FROM t WHERE id IN (1, 2)")).containsExactly(row(211), row(21));
  }

  private static List<Object[]> batch(int... ids) {
    return Arrays.stream(ids).mapToObj(id -> new Object[] {id}).toList();
  }

  private List<List<Object>> all() {
    return rows("SELECT * FROM t ORDER BY id");
  }

  private void assertUnchanged() {
    assertThat(all()).containsExactly(row(1, "a", 10), row(2, "b", 20), row(3, "c", 30));
  }
}
