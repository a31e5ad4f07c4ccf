package io.softindex.calcite.internal.parser;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.LimitExceededException;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.SqlSyntaxException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.catalog.TableDefinition;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSelect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int | INTEGER
          bool | BOOLEAN
          text | VARCHAR
          character varying(100000) | VARCHAR(100000)
          char | CHAR(1)
          numeric(38, 2) | DECIMAL(38, 2)
          decimal(5) | DECIMAL(5, 0)
          decimal | DECIMAL(38, 9)
          float | DOUBLE
          float(24) | REAL
          double precision | DOUBLE
          blob | VARBINARY
          binary(16) | VARBINARY(16)
          datetime | TIMESTAMP
          timestamp(0) without time zone | TIMESTAMP(0)
          time | TIME
          uuid | UUID
          """)
  void typesGoByTheirUsualNames(String typed, String meant) {
    assertThat(table("CREATE TABLE t (c " + typed + ")").columns().get(0).type())
        .hasToString(meant);
  }

  @Test
  void canonicalTextParsesBackToTheSameTable() {
    TableDefinition table =
        table(
            """
            create table if not exists "we""ird" (
              a int default -1, "b c" text not null default 'it''s 日本', d double default 1e300,
              e varbinary default x'00ff', f date default '2024-02-29', g boolean null default true,
              h timestamp(0) default current_timestamp, i time default time '01:02:03.5',
              j uuid default '123e4567-e89b-12d3-a456-426614174000', k decimal(5,2) default (1.5),
              l real default cast('NaN' as real), m double default cast('-0.0' as double),
              n real default 0.1, o date default current_date, p int default null,
              constraint pk primary key ("B C", a));
            """);
    assertThat(table.key()).containsExactly(1, 0);
    assertThat(table.columns().get(0).nullable()).isFalse();
    assertThat(table(table.toSql())).isEqualTo(table);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          CREATE TABLE t (a INT UNIQUE) | UNIQUE
          CREATE TABLE t (a INT, CONSTRAINT u UNIQUE (a)) | UNIQUE
          CREATE TABLE t (a INT CHECK (a > 0)) | CHECK
          CREATE TABLE t (a INT DEFAULT 1 REFERENCES u) | REFERENCES
          CREATE TABLE t (a INT, FOREIGN KEY (a) REFERENCES u) | FOREIGN KEY
          CREATE TABLE t (a INTEGER PRIMARY KEY AUTOINCREMENT) | AUTOINCREMENT
          CREATE TABLE t (a INT auto_increment) | AUTO_INCREMENT
          CREATE TABLE t (a INT GENERATED ALWAYS AS IDENTITY) | GENERATED
          CREATE TABLE t (a INT, PRIMARY KEY (a) ON CONFLICT REPLACE) | ON CONFLICT
          CREATE TABLE t (a TEXT COLLATE NOCASE) | COLLATE
          CREATE TABLE t (a SERIAL) | SERIAL
          CREATE TABLE t (a INT ARRAY) | ARRAY
          CREATE TABLE t (a INT UNSIGNED) | UNSIGNED
          CREATE TABLE t (a TIMESTAMP WITH TIME ZONE) | TIME ZONE
          CREATE TABLE t (a TIMESTAMP(6)) | from 0 to 3
          CREATE TABLE t (a DECIMAL(39)) | from 1 to 38
          CREATE TABLE t (a DECIMAL(3, 4)) | scale
          CREATE TABLE t (a VARCHAR(0)) | length
          CREATE TABLE t (a INT DEFAULT RAND()) | must be a literal
          CREATE TABLE t (a INT NULL NOT NULL) | both NULL and NOT NULL
          CREATE TABLE t (a INT, A INT) | two columns named A
          CREATE TABLE t (a) | needs a type
          CREATE TABLE t (a INT PRIMARY KEY, b INT PRIMARY KEY) | one PRIMARY KEY
          CREATE TABLE t (a INT, PRIMARY KEY (a, a)) | twice
          CREATE OR REPLACE TABLE t (a INT) | CREATE OR REPLACE TABLE
          CREATE TEMP TABLE t (a INT) | CREATE TEMP TABLE
          CREATE UNIQUE INDEX i ON t (a) | CREATE UNIQUE INDEX
          DROP VIEW v | DROP VIEW
          ALTER TABLE t ADD b INT | ALTER TABLE
          COMMIT | begin()
          """)
  void whatWouldNotBeHonouredIsRefusedByName(String sql, String named) {
    assertThatThrownBy(() -> table(sql))
        .isInstanceOf(InvalidStatementException.class)
        .hasMessageContaining(named);
  }

  @Test
  void aDefaultMustFitAndAKeyMustExist() {
    assertThatThrownBy(() -> table("CREATE TABLE t (a VARCHAR(2) DEFAULT 'abc')"))
        .isInstanceOf(BadDataException.class)
        .hasMessageContaining("DEFAULT of a");
    assertThatThrownBy(() -> table("CREATE TABLE t (a INT, PRIMARY KEY (b))"))
        .isInstanceOf(UnknownNameException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "key",
        "value",
        "count",
        "date",
        "user",
        "time",
        "timestamp",
        "year",
        "month",
        "day",
        "text",
        "uuid",
        "position",
        "rank",
        "min",
        "max",
        "sum",
        "language",
        "result",
        "start",
        "floor",
        "open",
        "close",
        "hour",
        "second",
        "datetime",
        "blob",
        "system",
        "if"
      })
  void everydayWordsNameColumnsAndTables(String word) {
    assertThat(table("CREATE TABLE # (# INT PRIMARY KEY)".replace("#", word)).indexOf(word))
        .isZero();
    for (String sql :
        new String[] {
          "INSERT INTO # (#, b) VALUES (1, 2)",
          "INSERT INTO # (#) SELECT # FROM #",
          "UPDATE # SET # = # + 1 WHERE # != 1 AND (# > 2 OR # IN (#, 3))",
          "SELECT sum(#), t.#, 1 AS #, CAST(# AS DATE) FROM # t GROUP BY # ORDER BY # DESC",
          "SELECT CASE WHEN # IS NULL THEN # ELSE -# END FROM # JOIN u USING (#)",
          "DELETE FROM # WHERE # = ?"
        }) {
      assertThat(Statements.parse(sql.replace("#", word)).toString()).contains("`" + word + "`");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT count(*), min(a), floor(d TO DAY), position('a' IN b), rank() OVER (ORDER BY a)",
        "SELECT DATE '2020-01-01' + INTERVAL '1' DAY, EXTRACT(YEAR FROM d), year(d), 5 % 2",
        "SELECT TIMESTAMP '2020-01-01 00:00:00', CAST(a AS TIME(3)), CAST(a AS TEXT), (a - b) DAY",
        "SELECT JSON_OBJECT(KEY 'a' VALUE 1), TIMESTAMPADD(HOUR, 1, a)",
        "SELECT INTERVAL '1:2' HOUR TO MINUTE FROM t OFFSET 1 LIMIT 2;; -- done"
      })
  void thoseWordsKeepTheirMeaningAsKeywords(String sql) {
    assertThat(Statements.parse(sql).isA(SqlKind.QUERY)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"user", "pi"})
  void aColumnIsNotTakenForAFunctionWithoutArguments(String name) {
    SqlSelect select = (SqlSelect) Statements.parse("SELECT " + name + " FROM t");
    assertThat(((SqlIdentifier) select.getSelectList().get(0)).isComponentQuoted(0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT a,\\n  order FROM t | 2 | 3 | order is a reserved word
          CREATE TABLE t (a INT, group INT) | 1 | 24 | group is a reserved word
          SELECT left FROM t | 1 | 13 | left is a reserved word
          SELECT * FROM | 1 | 13 | ends too soon
          SELECT 'abc | 1 | 8 | never closed
          SELECT 1; SELECT 2 | 1 | 11 | second statement
          CREATE TABEL t (a INT) | 1 | 8 | expected "OR" or "TABLE"
          SELECT 1 # 2 | 1 | 10 | no meaning
          ` ` | 1 | 1 | empty
          `` | 1 | 1 | empty
          """)
  void aSyntaxErrorSaysWhereAndWhatInOneLine(String sql, int line, int column, String reason) {
    assertThatThrownBy(() -> Statements.parse(sql.replace("\\n", "\n")))
        .isInstanceOfSatisfying(
            SqlSyntaxException.class,
            e -> {
              assertThat(e.reason()).contains(reason).doesNotContain("\n").hasSizeLessThan(120);
              assertThat(new int[] {e.line(), e.column()}).containsExactly(line, column);
            });
  }

  @Test
  void nestingStopsAt200() {
    assertThat(Statements.parse("VALUES (" + "abs(".repeat(200) + "1" + ")".repeat(201)))
        .isNotNull();
    assertOverLimit("SELECT " + "(".repeat(100_000) + "1" + ")".repeat(100_000), "200");
    assertOverLimit("SELECT " + "CASE WHEN a THEN ".repeat(100_000), "200");
    assertOverLimit("SELECT " + "NOT ".repeat(300) + "a", "200");
    assertOverLimit("SELECT 1" + " + 1".repeat(300), "200");
    assertOverLimit("SELECT 1" + " UNION SELECT 1".repeat(300), "200");
    assertOverLimit("SELECT 1 FROM t" + ", t".repeat(30_000), "200");
    assertOverLimit("SELECT 1" + " + 1".repeat(1_000_000), "20,000");
  }

  @Test
  void aLongChainOfOrIsNotNesting() {
    String chain = IntStream.range(0, 2_000).mapToObj(i -> "a = " + i).collect(joining(" OR "));
    String parsed = Statements.parse("SELECT " + chain).toString();
    assertThat(parsed.replaceAll("[()`]", "")).isEqualTo("SELECT " + chain);
  }

  @Test
  void sizeAndWidthAreLimited() {
    assertOverLimit("SELECT '" + "é".repeat(8 << 20) + "'", "16 MiB");
    assertOverLimit("SELECT 1" + ", 1".repeat(1_000), "1,000 columns");
    assertThat(table(wideTable(1_000)).columns()).hasSize(1_000);
    assertOverLimit(wideTable(1_001), "1,000 columns");
  }

  private static String wideTable(int columns) {
    return IntStream.range(0, columns)
        .mapToObj(i -> "c" + i + " INT")
        .collect(joining(", ", "CREATE TABLE t (", ")"));
  }

  private static void assertOverLimit(String sql, String limit) {
    assertThatThrownBy(() -> table(sql))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining(limit);
  }

  private static TableDefinition table(String sql) {
    return ((CreateTable) Statements.parse(sql)).definition(null);
  }
}
