package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.sqltests.tables.DatabaseFixture;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases in which Calcite by itself gives or stores a wrong value without a word. */
class ExactValuesTest extends DatabaseFixture {
  @BeforeEach
  void createOneRow() {
    db.execute("CREATE TABLE t (k INT PRIMARY KEY, n INT NOT NULL, s VARCHAR(5), d DECIMAL(5, 2))");
    db.execute("INSERT INTO t VALUES (1, 1, 'abcde', 1.5)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"k = ?", "k = ? AND n > 0", "k IN (?, 5)", "n = ?", "(k, n) IN ((?, 1))"})
  void aNumberEqualsOnlyItself(String condition) {
    String sql = "SELECT k FROM t WHERE " + condition;
    for (Object other : List.of(4294967297L, 1.5, 1.5f, new BigDecimal("1.5"))) {
      assertThat(rows(sql, other)).as("%s", other).isEmpty();
      assertThat(db.execute("DELETE FROM t WHERE " + condition, other)).isZero();
    }
    for (Object one : List.of(1L, (byte) 1, 1.0, new BigDecimal("1.00"), "1")) {
      assertThat(rows(sql, one)).as("%s", one).containsExactly(row(1));
    }
  }

  @Test
  void aParameterIsComparedWithAllOfItsDigits() {
    assertThat(rows("SELECT k FROM t WHERE n < ?", 1.5)).hasSize(1);
    assertThat(rows("SELECT k FROM t WHERE d < ?", new BigDecimal("1.501"))).hasSize(1);
    assertThat(rows("SELECT k FROM t WHERE CAST(d AS DECIMAL(38, 1)) = 1.51")).isEmpty();
  }

  @Test
  void aLongerStringEqualsNoKey() {
    db.execute("CREATE TABLE words (k VARCHAR(5) PRIMARY KEY)");
    db.execute("INSERT INTO words VALUES ('abcde')");

    assertThat(rows("SELECT k FROM words WHERE k = ?", "abcdefgh")).isEmpty();
    assertThat(rows("SELECT UPPER(k) FROM words WHERE k = ?", "abcdefgh")).isEmpty();
    assertThat(rows("SELECT k FROM t WHERE s = ?", "abcdefgh")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t (k, n, %s) VALUES (2, 2, ?)",
        "INSERT INTO t (k, n, %s) SELECT 2, 2, ?",
        "UPSERT INTO t (k, n, %s) VALUES (1, 1, ?)",
        "UPDATE t SET %s = ? WHERE k = 1",
        "UPDATE t SET %s = CASE WHEN k = 1 THEN ? END",
        "MERGE INTO t USING (VALUES (1, ?)) AS v (k, x) ON t.k = v.k"
            + " WHEN MATCHED THEN UPDATE SET %s = x"
      })
  void aValueThatDoesNotFitIsRefusedByEveryWrite(String write) {
    assertRefused(BadDataException.class, "t.s holds at most 5", write.formatted("s"), "abcdef");
    assertRefused(
        BadDataException.class, "t.d holds", write.formatted("d"), new BigDecimal("12345.678"));
    assertRefused(BadDataException.class, "t.d holds", write.formatted("d"), 0.001);
    String toInteger = write.replace("k, n, %s", "k, d, %s").formatted("n");
    assertRefused(BadDataException.class, "3000000000", toInteger, 3_000_000_000L);
    assertRefused(ConstraintViolationException.class, "t.n is NOT NULL", toInteger, (Object) null);

    assertThat(rows("SELECT * FROM t")).containsExactly(row(1, 1, "abcde", new BigDecimal("1.50")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE t SET n = n + 2147483647 WHERE k = 1",
        "UPDATE t SET n = n + 2147483647",
        "SELECT n + 2147483647 FROM t",
        "SELECT d * (n + 2147483647) FROM t",
        "SELECT k FROM t WHERE k IN (SELECT (n + 1) * 9223372036854775807 FROM t)",
        "SELECT ABS(-2147483647 - n) FROM t"
      })
  void wholeNumbersNeverWrap(String sql) {
    assertRefused(BadDataException.class, "out of range", sql);
  }

  @Test
  void sumsAveragesAndQuotientsKeepTheirDigits() {
    assertThat(
            rows(
                "SELECT SUM(i), AVG(i), SUM(b), AVG(b), MAX(b) / 3.0 FROM (VALUES"
                    + " (2147483647, 9223372036854775807), (2147483646, 9223372036854775806)"
                    + ") AS v (i, b)"))
        .containsExactly(
            row(
                4294967293L,
                new BigDecimal("2147483646.500000000"),
                new BigDecimal("18446744073709551613"),
                new BigDecimal("9223372036854775806.500000000"),
                new BigDecimal("3074457345618258602.333333333")));
  }

  @Test
  void stringsAreNeverPadded() {
    db.execute("INSERT INTO t (k, n, s) SELECT * FROM (VALUES (2, 2, 'a'), (3, 3, 'bbb'))");

    assertThat(rows("SELECT s FROM t WHERE k IN (2, 3)")).containsExactly(row("a"), row("bbb"));
    assertThat(rows("SELECT * FROM (VALUES ('a'), ('bbb'))")).containsExactly(row("a"), row("bbb"));
    assertThat(rows("SELECT CASE k WHEN 1 THEN 'a' ELSE 'bbb' END FROM t WHERE k = 1"))
        .containsExactly(row("a"));
  }

  @Test
  void literalsMayHoldAnyCharacter() {
    db.execute("UPDATE t SET s = '日本' || '😀'");

    assertThat(rows("SELECT s FROM t WHERE s || '' = '日本😀'")).containsExactly(row("日本😀"));
  }

  @Test
  void textIsComparedWithAUuidAsAUuidAndATimestampBecomesTextWhole() {
    UUID id = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
    db.execute("CREATE TABLE events (id UUID PRIMARY KEY, seen TIMESTAMP)");
    db.execute(
        "INSERT INTO events VALUES (?, ?)", id, LocalDateTime.parse("2020-01-02T03:04:05.678"));

    assertThat(
            rows(
                "SELECT CAST(seen AS VARCHAR) FROM events"
                    + " WHERE id = '123E4567-E89B-12D3-A456-426614174000'"))
        .containsExactly(row("2020-01-02 03:04:05.678"));
  }

  @Test
  void aLongListKeepsItsRowsTogetherAndItsNulls() {
    String pairs = "(1, 2), (2, 1)" + ", (7, 7)".repeat(100);
    String others = "2" + ", 3.5".repeat(100);

    assertThat(rows("SELECT k FROM t WHERE (k, n) IN (" + pairs + ")")).isEmpty();
    assertThat(
            rows(
                "SELECT n IN (%s), n NOT IN (%<s, NULL), d IN (%<s, 1.5) FROM t".formatted(others)))
        .containsExactly(row(false, null, true));
  }

  @Test
  void aSubqueryMayReferToARowTwoLevelsOut() {
    assertThat(rows("SELECT (SELECT (SELECT k)) FROM t")).containsExactly(row(1));
    assertThat(rows("SELECT (SELECT MAX(x + (SELECT k + k)) FROM (VALUES 5, 6) AS v (x)) FROM t"))
        .containsExactly(row(8));
  }

  @Test
  void aLiteralTimeKeepsItsFractionAsText() {
    assertThat(
            rows(
                "SELECT CAST(TIMESTAMP '2020-01-02 03:04:05.678' AS VARCHAR),"
                    + " CAST(TIME '03:04:05.678' AS VARCHAR)"))
        .containsExactly(row("2020-01-02 03:04:05.678", "03:04:05.678"));
  }

  @Test
  void unnestOfSeveralArraysIsRefusedAndTheWayOutPairsThem() {
    assertThatThrownBy(() -> rows("SELECT * FROM UNNEST(ARRAY[1, 2], ARRAY['a', 'b'])"))
        .hasMessageContaining("WITH ORDINALITY");
    assertThat(
            rows(
                "SELECT x, y FROM UNNEST(ARRAY[1, 2]) WITH ORDINALITY AS a (x, i)"
                    + " JOIN UNNEST(ARRAY['a', 'b']) WITH ORDINALITY AS b (y, i) ON a.i = b.i"))
        .containsExactlyInAnyOrder(row(1, "a"), row(2, "b"));
  }

  @Test
  void aParameterIsNeverReadAsSql() {
    assertThat(rows("SELECT k FROM t WHERE s = ?", "x' OR 'a' = 'a")).isEmpty();
    assertThat(rows("SELECT ?, '?'", "'); --")).containsExactly(row("'); --", "?"));
  }
}
