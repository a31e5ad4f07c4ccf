package io.softindex.sqltests.tables;

import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SqlSyntaxException;
import io.softindex.calcite.UnknownNameException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class DefinitionsTest extends DatabaseFixture {
  @Test
  void ifExistsAndIfNotExistsMakeAScriptRepeatable() {
    db.execute("DROP TABLE IF EXISTS t");
    db.execute("CREATE TABLE IF NOT EXISTS t (a INT)");
    db.execute("INSERT INTO t VALUES (1)");
    db.execute("CREATE TABLE IF NOT EXISTS T (b TEXT)");
    db.execute("CREATE TABLE IF NOT EXISTS t AS SELECT 2 AS c");
    assertRefused(InvalidStatementException.class, "exists already", "CREATE TABLE t (a INT)");
    assertThat(rows("SELECT a FROM t")).containsExactly(row(1));
    db.execute("DROP TABLE IF EXISTS t");
    assertRefused(UnknownNameException.class, "no table t", "DROP TABLE t");
    assertRefused(UnknownNameException.class, "no table t", "TRUNCATE TABLE t");
  }

  @Test
  void droppedAndTruncatedRowsStayGone() {
    db.execute("CREATE TABLE dropped (k INT PRIMARY KEY) AS VALUES (1), (2)");
    db.execute("CREATE TABLE emptied (k INT PRIMARY KEY) AS VALUES (1), (2)");
    db.execute("DROP TABLE dropped");
    db.execute("CREATE TABLE dropped (k INT PRIMARY KEY)");
    db.execute("TRUNCATE emptied");
    db.execute("INSERT INTO emptied VALUES (2)");
    reopen();
    assertThat(rows("SELECT * FROM dropped")).isEmpty();
    assertThat(rows("SELECT * FROM emptied")).containsExactly(row(2));
    assertRefused(ConstraintViolationException.class, "k 2", "INSERT INTO emptied VALUES (2)");
  }

  @Test
  void createTableAsTakesNamesTypesAndRowsFromItsQuery() {
    db.execute("CREATE TABLE t (id INT PRIMARY KEY, price DECIMAL(5, 2), day DATE, s VARCHAR(3))");
    db.execute("INSERT INTO t VALUES (1, 1.5, '2024-02-29', 'abc'), (2, NULL, NULL, NULL)");
    assertThat(db.execute("CREATE TABLE u AS SELECT t.*, 'x' AS mark FROM t")).isEqualTo(2);
    db.execute("INSERT INTO u (id, mark) VALUES (1, 'longer')");
    reopen();
    assertThat(rows("SELECT id, price, day, s, mark FROM u"))
        .containsExactlyInAnyOrder(
            row(1, new BigDecimal("1.50"), LocalDate.of(2024, 2, 29), "abc", "x"),
            row(2, null, null, null, "x"),
            row(1, null, null, null, "longer"));
    assertRefused(BadDataException.class, "3 characters", "INSERT INTO u (s) VALUES ('abcd')");
  }

  @Test
  void createTableAsTakesParameters() {
    db.execute("CREATE TABLE t AS SELECT * FROM (VALUES (1), (2), (3)) AS v (n) WHERE n > ?", 1);
    assertThat(rows("SELECT n FROM t")).containsExactlyInAnyOrder(row(2), row(3));
  }

  @Test
  void aFailedCreateTableAsLeavesNoTable() {
    assertRefused(
        ConstraintViolationException.class,
        "k 1",
        "CREATE TABLE t (k PRIMARY KEY) AS VALUES (1), (2), (1)");
    assertRefused(BadDataException.class, "t.s", "CREATE TABLE t (s CHAR(1)) AS VALUES ('ab')");
    assertRefused(
        BadDataException.class, "zero", "CREATE TABLE t AS SELECT 1 / n FROM (VALUES 1, 0) v (n)");
    reopen();
    assertRefused(UnknownNameException.class, "t", "SELECT * FROM t");
  }

  @Test
  void aCompositeKeyIsUniqueAsAWholeAndNeverNull() {
    db.execute("CREATE TABLE t (a TEXT, v INT, b INT, CONSTRAINT pk PRIMARY KEY (b, a))");
    db.execute("INSERT INTO t VALUES ('x', 0, 1), ('x', 0, 2), ('y', 0, 1)");
    assertRefused(
        ConstraintViolationException.class, "b 1 and a 'y'", "INSERT INTO t VALUES ('y', 9, 1)");
    assertRefused(ConstraintViolationException.class, "NULL", "INSERT INTO t VALUES (NULL, 9, 3)");
    assertRefused(ConstraintViolationException.class, "NULL", "INSERT INTO t (a) VALUES ('z')");
    assertThat(rows("SELECT COUNT(*), SUM(v) FROM t").toString()).isEqualTo("[[3, 0]]");
  }

  @Test
  void aTableWithoutAKeyKeepsEqualRowsApartAndHidesItsRowIds() {
    db.execute("CREATE TABLE t (a INT)");
    db.execute("INSERT INTO t VALUES (1), (1), (2)");
    reopen();
    db.execute("INSERT INTO t SELECT * FROM t");
    assertThat(db.execute("UPDATE t SET a = 3 WHERE a = 1")).isEqualTo(4);
    assertThat(db.execute("DELETE FROM t WHERE a = 2")).isEqualTo(2);
    assertThat(rows("SELECT * FROM t")).containsExactly(row(3), row(3), row(3), row(3));
    assertThat(rows("SELECT * FROM t NATURAL JOIN t AS u")).hasSize(16).containsOnly(row(3));
  }

  @Test
  void aDefaultFillsOnlyWhatIsLeftOut() {
    db.execute(
        "CREATE TABLE t (k INT DEFAULT 0 PRIMARY KEY, n INT DEFAULT -7, s TEXT NOT NULL DEFAULT '日本')");
    reopen();
    db.execute("INSERT INTO t (n) VALUES (NULL)");
    db.execute("INSERT INTO t (k) VALUES (1)");
    db.execute("INSERT INTO t VALUES (2, DEFAULT, 'b'), (3, 3, DEFAULT)");
    db.execute("INSERT INTO t (s, k) SELECT 'c', 4");
    assertThat(rows("SELECT * FROM t ORDER BY k"))
        .containsExactly(
            row(0, null, "日本"),
            row(1, -7, "日本"),
            row(2, -7, "b"),
            row(3, 3, "日本"),
            row(4, -7, "c"));
  }

  @Test
  void anUpdateCanSetAColumnToItsDefault() {
    db.execute("CREATE TABLE t (k INT PRIMARY KEY, n INT DEFAULT 7, s TEXT)");
    db.execute("INSERT INTO t VALUES (1, 1, 'a'), (2, 2, 'b')");
    db.execute("UPDATE t SET n = DEFAULT WHERE k = 1");
    db.execute("UPDATE t SET n = n + 1, s = DEFAULT");
    assertThat(rows("SELECT * FROM t ORDER BY k"))
        .containsExactly(row(1, 8, null), row(2, 3, null));
  }

  @Test
  void aClockDefaultIsReadAtEachInsert() {
    db.execute("CREATE TABLE t (k INT PRIMARY KEY, made TIMESTAMP(0) DEFAULT CURRENT_TIMESTAMP)");
    LocalDateTime before = LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(SECONDS);
    db.execute("INSERT INTO t (k) VALUES (1)");
    assertThat((LocalDateTime) rows("SELECT made FROM t").get(0).get(0))
        .isBetween(before, LocalDateTime.now(ZoneId.systemDefault()));
  }

  @Test
  void aConstraintThatWouldNotBeEnforcedCreatesNothing() {
    assertRefused(InvalidStatementException.class, "UNIQUE", "CREATE TABLE t (a INT UNIQUE)");
    assertRefused(
        InvalidStatementException.class, "CHECK", "CREATE TABLE t (a INT, CHECK (a > 0))");
    assertRefused(
        InvalidStatementException.class, "REFERENCES", "CREATE TABLE t (a INT REFERENCES u (a))");
    assertRefused(UnknownNameException.class, "t", "SELECT * FROM t");
  }

  @Test
  void everydayWordsNameColumns() {
    db.execute(
        "CREATE TABLE kv (key TEXT PRIMARY KEY, value INT, count INT, date DATE, user TEXT)");
    db.execute(
        "INSERT INTO kv (value, key, count, date, user) VALUES (1, 'a', 2, DATE '2024-01-02', 'u')");
    db.execute("UPDATE kv SET count = count + value, user = user || '!' WHERE key != 'b'");
    assertThat(rows("SELECT key, value, count, date, user FROM kv WHERE user = 'u!'"))
        .containsExactly(row("a", 1, 3, LocalDate.of(2024, 1, 2), "u!"));
    assertThat(rows("SELECT user, count(*), max(count) FROM kv GROUP BY user ORDER BY user"))
        .containsExactly(row("u!", 1L, 3));
    assertRefused(SqlSyntaxException.class, "needs double quotes", "CREATE TABLE t (order INT)");
  }

  @Test
  void namesKeepTheirCaseAndMatchInAny() {
    db.execute("CREATE TABLE Städte (Name TEXT PRIMARY KEY, \"order \"\"by\"\" */\" INT)");
    db.execute("INSERT INTO \"STÄDTE\" (NAME, \"ORDER \"\"BY\"\" */\") VALUES ('Köln', 1)");
    try (Rows rows = db.query("SELECT * FROM städte WHERE name = 'Köln'")) {
      assertThat(rows.columnNames()).containsExactly("Name", "order \"by\" */");
      assertThat(rows.iterator().next().getLong(1)).isEqualTo(1);
    }
  }
}
