package io.softindex.sqltests.tables;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.LimitExceededException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is within a limit runs, and what is past it is refused by the limit's name. */
class LimitsTest extends DatabaseFixture {
  @BeforeEach
  void createOneRow() {
    db.execute("CREATE TABLE unit (n INT) AS VALUES (1)");
  }

  @Test
  void aKeyHolds64KiB() {
    db.execute("CREATE TABLE t (k TEXT PRIMARY KEY)");
    String longest = "k".repeat((64 << 10) - 3);
    db.execute("INSERT INTO t VALUES (?)", longest);
    assertOverLimit("64 KiB", "INSERT INTO t VALUES ('a'), (?)", longest + "k");
    assertOverLimit("64 KiB", "UPDATE t SET k = k || 'k'");
    assertThat(rows("SELECT k FROM t WHERE k = ?", longest + "k")).isEmpty();
    assertThat(rows("SELECT k FROM t")).containsExactly(row(longest));
  }

  @Test
  void aRowHolds16MiB() {
    db.execute("CREATE TABLE t (k INT PRIMARY KEY, v TEXT)");
    String longest = "v".repeat((16 << 20) - 5);
    db.execute("INSERT INTO t VALUES (1, ?)", longest);
    assertOverLimit("16 MiB", "UPDATE t SET v = v || 'v'");
    reopen();
    assertThat(rows("SELECT CHAR_LENGTH(v) FROM t")).containsExactly(row(longest.length()));
  }

  @Test
  void aStatementHolds16MiB() {
    db.execute("CREATE TABLE t (k INT PRIMARY KEY, v TEXT)");
    db.execute("INSERT INTO t VALUES (1, '" + "v".repeat(1 << 20) + "')");
    assertOverLimit("16 MiB", "INSERT INTO t VALUES (2, '" + "v".repeat(16 << 20) + "')");
    assertThat(rows("SELECT CHAR_LENGTH(v) FROM t")).containsExactly(row(1 << 20));
  }

  @Test
  void aTableHas1000Columns() {
    db.execute("CREATE TABLE t (" + list(1_000, i -> "c" + i + " INT") + ", PRIMARY KEY (c0))");
    Object[] values = IntStream.range(0, 1_000).boxed().toArray();
    db.execute("INSERT INTO t VALUES (" + list(1_000, i -> "?") + ")", values);
    db.execute("UPDATE t SET c999 = c999 + 1 WHERE c1 = 1");
    values[999] = 1_000;
    assertThat(rows("SELECT * FROM t")).containsExactly(row(values));
    assertOverLimit("1,000 columns", "CREATE TABLE u (" + list(1_001, i -> "c" + i + " INT") + ")");
    assertOverLimit("1,000 columns", "CREATE TABLE u AS SELECT * FROM t, unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ( | ) | 200
          ABS( | ) | 200
          '' | ' * n' | 200
          '1 * (' | ) | 200
          'CASE WHEN n > 0 THEN ' | ' END' | 199
          'COALESCE(n, ' | ) | 200
          CAST( | ' AS INT)' | 200
          """)
  void expressionsNest200Deep(String before, String after, int depth) {
    assertThat(rows("SELECT " + before.repeat(depth) + "n" + after.repeat(depth) + " FROM unit"))
        .containsExactly(row(1));
    assertOverLimit("200", "SELECT " + before.repeat(250) + "n" + after.repeat(250) + " FROM unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          COALESCE( | ', 2)'
          NULLIF( | ', 2)'
          'CASE ' | ' WHEN 0 THEN 0 WHEN 1 THEN 1 END'
          """)
  void nestingThatDoublesAtEachLevelIsRefusedBeforeItIsExpanded(String before, String after) {
    assertThat(rows("SELECT " + before.repeat(6) + "n" + after.repeat(6) + " FROM unit"))
        .containsExactly(row(1));
    assertOverLimit(
        "20,000", "SELECT " + before.repeat(60) + "n" + after.repeat(60) + " FROM unit");
  }

  @Test
  void deepQueriesAreRefusedBeforeTheStackRunsOut() {
    assertOverLimit("200", "SELECT * FROM (".repeat(50_000) + "TABLE unit" + ")".repeat(50_000));
    assertOverLimit("200", "SELECT n FROM unit" + " UNION ALL SELECT n FROM unit".repeat(1_000));
    assertOverLimit("200", "SELECT " + "- ".repeat(10_000) + "n FROM unit");
  }

  @Test
  void longListsAreNotNesting() {
    assertThat(db.execute("INSERT INTO unit VALUES " + list(2_000, i -> "(" + -i + ")")))
        .isEqualTo(2_000);
    assertThat(rows("SELECT n FROM unit WHERE n IN (" + list(5_000, i -> "" + (i + 1)) + ")"))
        .containsExactly(row(1));
    assertThat(rows("SELECT n FROM unit WHERE n = 1" + " OR n = 2".repeat(250)))
        .containsExactly(row(1));
  }

  private void assertOverLimit(String limit, String sql, Object... parameters) {
    assertRefused(LimitExceededException.class, limit, sql, parameters);
  }

  private static String list(int length, IntFunction<String> item) {
    return IntStream.range(0, length).mapToObj(item).collect(joining(", "));
  }
}
