package io.softindex.sqltests.stock;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which values we keep Calcite's driver from altering, and those that docs/embedding.md lists. */
class DriverValuesTest extends ModelFixture {
  private Connection connection;

  @BeforeEach
  void createTable() throws Exception {
    connection = connect();
    update(
        connection,
        "CREATE TABLE t (k INT PRIMARY KEY, n INT DEFAULT 1 NOT NULL, s VARCHAR(5), d DECIMAL(5, 2),"
            + " moment TIMESTAMP)");
    update(connection, "INSERT INTO t (k, s) VALUES (1, 'abcde')");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  @Test
  void aParameterIsNeverCutOrWrappedOntoAnotherKey() throws SQLException {
    assertThat(query(connection, "SELECT k FROM t WHERE k = ?", 4_294_967_297L)).isEmpty();
    assertThat(update(connection, "DELETE FROM t WHERE k = ?", 1.5)).isZero();
    update(connection, "CREATE TABLE codes (code VARCHAR(5) PRIMARY KEY) AS VALUES ('abcde')");
    assertThat(query(connection, "SELECT * FROM codes WHERE code = ?", "abcdefgh")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t (k, s) VALUES (2, 'abcdef')",
        "UPDATE t SET s = s || 'f'",
        "INSERT INTO t (k, n) VALUES (2, 2), (3, 1.5)",
        "UPDATE t SET d = 1.005",
        "UPDATE t SET moment = TIMESTAMP '2024-01-02 03:04:05.123456'",
        "MERGE INTO t USING t u ON t.k = u.k + 1 WHEN NOT MATCHED THEN INSERT (k, d) VALUES (2, 1.005)"
      })
  void aValueThatDoesNotFitIsRefused(String sql) throws SQLException {
    assertRefused(BadDataException.class, "holds", sql);
  }

  @Test
  void aParameterThatDoesNotFitIsRefused() throws SQLException {
    long wide = 3_000_000_000L;
    assertRefused(BadDataException.class, "t.n", "INSERT INTO t (k, n) VALUES (2, ?)", wide);
    assertRefused(
        BadDataException.class, "t.n", "INSERT INTO t (n, k) VALUES (1, 2), (?, 3)", wide);
    assertRefused(BadDataException.class, "t.d", "UPDATE t SET d = ?", new BigDecimal("12345.678"));
    assertRefused(ConstraintViolationException.class, "t.n", "UPDATE t SET n = ?", (Object) null);
  }

  @Test
  void aSumThatIsStoredDoesNotWrap() throws SQLException {
    assertRefused(ArithmeticException.class, "overflow", "UPDATE t SET n = n + 2147483647");
  }

  @Test
  void valuesThatFitAreKept() throws SQLException {
    update(connection, "CREATE TABLE u (a DECIMAL(38, 2), b DATE, c UUID, d TEXT)");
    String digits = "123456789012345678901234567890.12";
    UUID id = new UUID(1, 2);
    update(
        connection,
        "INSERT INTO u VALUES (?, ?, ?, ?), (1, NULL, NULL, 'a'), (2, NULL, NULL, 'bbb')",
        new BigDecimal(digits),
        Date.valueOf("2024-02-29"),
        id,
        "日本😀");
    assertThat(query(connection, "SELECT * FROM u ORDER BY a"))
        .containsExactly(
            "1.00|null|null|a", "2.00|null|null|bbb", digits + "|2024-02-29|" + id + "|日本😀");
  }

  @Test
  void mergeInsertsTheColumnsOfASubqueryByItsNames() throws SQLException {
    update(connection, "CREATE TABLE pairs (a INT, b INT) AS VALUES (20, 2)");
    update(
        connection,
        "MERGE INTO t USING (SELECT b AS x, a AS y FROM pairs) p ON k = x"
            + " WHEN MATCHED THEN UPDATE SET n = y WHEN NOT MATCHED THEN INSERT (k, n) VALUES (x, y)");
    assertThat(query(connection, "SELECT k, n FROM t ORDER BY k")).containsExactly("1|1", "2|20");
  }

  @Test
  void mergeUpdatesTheRightColumnsWhenItsConditionComputes() throws SQLException {
    update(connection, "CREATE TABLE pairs (a INT, b INT) AS VALUES (0, 7), (1, 8)");
    update(
        connection,
        "MERGE INTO t USING pairs ON k = a + 1"
            + " WHEN MATCHED THEN UPDATE SET n = b WHEN NOT MATCHED THEN INSERT (n, k) VALUES (a, b)");
    assertThat(query(connection, "SELECT k, n FROM t ORDER BY k")).containsExactly("1|7", "8|1");
  }

  @Test
  void theDriverAltersWhatTheDocumentationLists() throws SQLException {
    update(connection, "UPDATE t SET d = n + 0.005");
    update(connection, "UPDATE t SET moment = ?", Timestamp.valueOf("2024-01-02 03:04:05.123456"));
    assertThat(query(connection, "SELECT d, moment, n + 2147483647 FROM t"))
        .containsExactly("1.00|2024-01-02 03:04:05.123|-2147483648");
    assertThat(query(connection, "SELECT k FROM t WHERE n = ?", 1.5)).containsExactly("1");
    assertThat(query(connection, "SELECT k FROM t WHERE n = CAST(? AS DOUBLE)", 1.5)).isEmpty();
    assertThat(
            query(connection, "SELECT k FROM t WHERE k IN (1.5" + ", 4294967296".repeat(19) + ")"))
        .containsExactly("1");
  }

  @Test
  void theDriverPadsStringsOfSeveralLengthsUnlessItsConformanceSaysNotTo() throws Exception {
    String ragged = "SELECT * FROM (VALUES ('a'), ('bbb'))";
    assertThat(query(connection, ragged)).containsExactly("a  ", "bbb");
    String url = url("file: 'kv.db', durability: 'process'") + ";conformance=PRAGMATIC_2003";
    try (Connection pragmatic = DriverManager.getConnection(url)) {
      assertThat(query(pragmatic, ragged)).containsExactly("a", "bbb");
    }
  }

  private void assertRefused(
      Class<? extends Throwable> type, String words, String sql, Object... parameters)
      throws SQLException {
    List<String> before = query(connection, "SELECT * FROM t");
    assertCause(type, words, () -> update(connection, sql, parameters));
    assertThat(query(connection, "SELECT * FROM t")).isEqualTo(before);
  }
}
