package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.Row;
import io.softindex.calcite.SqlSyntaxException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.sqltests.tables.DatabaseFixture;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest extends DatabaseFixture {
  @BeforeEach
  void createTwoRows() {
    db.execute("CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(5))");
    db.execute("INSERT INTO t VALUES (1, 'a'), (2, 'b')");
  }

  @Test
  void aSyntaxErrorHasItsLineAndColumn() {
    assertThatThrownBy(() -> db.query("SELECT id\nFROM t\n  WHERE = 1"))
        .isInstanceOfSatisfying(
            SqlSyntaxException.class,
            e -> assertThat(List.of(e.line(), e.column())).containsExactly(3, 9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM nope WHERE id = ?",
        "SELECT nope FROM t WHERE id = ?",
        "SELECT nope.id FROM t WHERE id = 1",
        "SELECT nope(id) FROM t",
        "INSERT INTO nope VALUES (1)",
        "INSERT INTO t (nope) VALUES (?)",
        "UPDATE t SET nope = 1",
        "UPDATE t SET name = nope WHERE id = ?",
        "DELETE FROM nope.t",
        "DELETE FROM t WHERE nope = 1"
      })
  void anUnknownNameIsReportedByPrepare(String sql) {
    assertThatThrownBy(() -> db.prepare(sql))
        .isInstanceOf(UnknownNameException.class)
        .hasMessageContaining("nope");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT name, COUNT(*) FROM t                | not being grouped (line 1, column 8)",
        "INSERT INTO t VALUES (3)                    | 1 value for 2 columns of t",
        "INSERT INTO t (id) SELECT * FROM t          | 2 values for 1 column of t",
        "UPDATE t SET id = 1, ID = 2                 | given a value twice",
        "DELETE FROM t WHERE id = ?                  | number of values given is 0",
        "DESCRIBE t                                  | not supported",
        "VALUES (1)                                  | run it with query"
      })
  void aStatementThatMakesNoSenseSaysWhy(String sql, String words) {
    assertRefused(InvalidStatementException.class, words, sql);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT 1 / 0                                | Division by zero",
        "SELECT 1E0 / (id - 1) FROM t                | Division by zero",
        "SELECT CAST(name AS INT) FROM t             | not a number",
        "SELECT CAST(name AS DATE) FROM t            | Invalid DATE value",
        "SELECT (SELECT id FROM t)                   | several rows"
      })
  void aComputationWithoutAResultSaysWhy(String sql, String words) {
    assertRefused(BadDataException.class, words, sql);
  }

  @Test
  void aParameterOfNoSqlTypeIsNamed() {
    assertRefused(BadDataException.class, "java.lang.Thread", "SELECT ?", Thread.currentThread());
    assertRefused(BadDataException.class, "LIMIT", "SELECT id FROM t LIMIT ?", -1);
  }

  @Test
  void aWriteIsNotRunAsAQuery() {
    assertThatThrownBy(() -> db.query("DELETE FROM t")).hasMessageContaining("run it with execute");

    assertThat(rows("SELECT id FROM t")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT CURRENT_ROLE || CURRENT_SCHEMA, CUME_DIST() OVER (ORDER BY id) FROM t",
        "SELECT ARRAY[id] < ARRAY[2], PERCENT_RANK() OVER (ORDER BY id) FROM t"
      })
  void whatCalciteCannotCompileIsRefusedWithoutItsCodeOrPlan(String sql) {
    assertThatThrownBy(() -> rows(sql))
        .isInstanceOf(InvalidStatementException.class)
        .hasMessageContaining("cannot run")
        .message()
        .hasLineCount(1)
        .doesNotContain("Enumerable", "org.apache");
  }

  @Test
  void aResultThatFailedMidwayDoesNotPassForComplete() {
    Iterator<Row> rows = db.query("SELECT 1 / x FROM (VALUES (1), (0), (2)) AS v (x)").iterator();
    assertThat(rows.next().getInt(0)).isEqualTo(1);

    assertThatThrownBy(rows::next).isInstanceOf(BadDataException.class);
    assertThatThrownBy(rows::hasNext).isInstanceOf(BadDataException.class);
  }
}
