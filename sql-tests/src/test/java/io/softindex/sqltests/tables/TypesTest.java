package io.softindex.sqltests.tables;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesTest extends DatabaseFixture {
  private record Sample(String type, String literal, Object value) {}

  private static final String A_UUID = "f23e4567-e89b-12d3-a456-426614174000";
  private static final String LONG_DECIMAL = "-1234567890123456789012345678.0123456789";

  /**
   * The day is one that the Julian calendar names otherwise, and the moment one that São Paulo
   * skipped.
   */
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("BOOLEAN", "TRUE", true),
          new Sample("TINYINT", "-128", Byte.MIN_VALUE),
          new Sample("SMALLINT", "32767", Short.MAX_VALUE),
          new Sample("int", "-2147483648", Integer.MIN_VALUE),
          new Sample("bigint", "-9223372036854775808", Long.MIN_VALUE),
          new Sample("decimal(5, 2)", "1.5", new BigDecimal("1.50")),
          new Sample("DECIMAL(38, 10)", LONG_DECIMAL, new BigDecimal(LONG_DECIMAL)),
          new Sample("REAL", "0.25", 0.25f),
          new Sample("FLOAT", "0.1", 0.1),
          new Sample("DOUBLE", "1.7976931348623157E308", Double.MAX_VALUE),
          new Sample("CHAR(4)", "'i '", "i "),
          new Sample("VARCHAR(3)", "'日😀'''", "日😀'"),
          new Sample("TEXT", "'\\u0041\n\"'", "\\u0041\n\""),
          new Sample("varbinary(3)", "X'00ff'", new byte[] {0, -1}),
          new Sample("DATE", "DATE '1500-03-01'", LocalDate.of(1500, 3, 1)),
          new Sample("time", "TIME '23:59:59.999'", LocalTime.of(23, 59, 59, 999_000_000)),
          new Sample(
              "timestamp",
              "TIMESTAMP '2018-11-04 00:30:00.001'",
              LocalDateTime.of(2018, 11, 4, 0, 30, 0, 1_000_000)),
          new Sample("uuid", "UUID '" + A_UUID + "'", UUID.fromString(A_UUID)));

  private static final Object[] VALUES = SAMPLES.stream().map(Sample::value).toArray();

  @ParameterizedTest
  @CsvSource({
    "America/Sao_Paulo, tr-TR",
    "Pacific/Kiritimati, ar-EG",
    "Asia/Kathmandu, th-TH-u-ca-buddhist-nu-thai"
  })
  void everyTypeComesBackAsItWentInWhateverTheZoneAndLocale(String zone, String locale) {
    TimeZone oldZone = TimeZone.getDefault();
    Locale oldLocale = Locale.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone(zone));
      Locale.setDefault(Locale.forLanguageTag(locale));
      db.execute(
          "create table items (id int primary key, "
              + each(i -> column(i) + " default " + SAMPLES.get(i).literal(), ", ")
              + ")");
      db.execute("insert into ITEMS values (1, " + each(i -> "?", ", ") + ")", VALUES);
      db.execute("insert into items values (2, " + each(i -> SAMPLES.get(i).literal(), ", ") + ")");
      db.execute("insert into items (ID) values (3)");
      assertHoldsSamples("items", 3);
    } finally {
      TimeZone.setDefault(oldZone);
      Locale.setDefault(oldLocale);
    }
    reopen();
    assertHoldsSamples("items", 3);
  }

  @Test
  void everyTypeCanBeNullUpdatedAndCopied() {
    db.execute("CREATE TABLE t (" + each(TypesTest::column, ", ") + ")");
    Object[] nulls = new Object[VALUES.length];
    db.execute("INSERT INTO t VALUES (" + each(i -> "?", ", ") + ")", nulls);
    assertThat(rows("SELECT * FROM t")).containsExactly(row(nulls));
    db.execute("UPDATE t SET " + each(i -> "c" + i + " = ?", ", "), VALUES);
    db.execute("CREATE TABLE copied AS SELECT * FROM t");
    db.execute("INSERT INTO copied SELECT * FROM t");
    assertHoldsSamples("copied", 2);
  }

  @Test
  void everyTypeCanBeAKey() {
    for (Sample sample : SAMPLES) {
      db.execute("CREATE TABLE t (k " + sample.type() + " PRIMARY KEY)");
      db.execute("INSERT INTO t VALUES (?)", sample.value());
      assertThat(rows("SELECT k FROM t WHERE k = ?", sample.value()))
          .as(sample.type())
          .singleElement()
          .satisfies(row -> assertThat(row).containsExactly(sample.value()));
      assertThat(db.execute("DELETE FROM t WHERE k = " + sample.literal()))
          .as(sample.type())
          .isEqualTo(1);
      db.execute("DROP TABLE t");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          DECIMAL(9, 3) | 1.0 | 1.00
          DECIMAL(30, 3) | 100 | 1E2
          DOUBLE | 0.0 | CAST('-0.0' AS DOUBLE)
          REAL | CAST('-0.0' AS REAL) | 0
          BIGINT | 7 | 7.00
          TIMESTAMP | DATE '2024-01-02' | TIMESTAMP '2024-01-02 00:00:00.000'
          """)
  void keysThatSqlCallsEqualAreOneKey(String type, String one, String other) {
    db.execute("CREATE TABLE t (k " + type + " PRIMARY KEY)");
    db.execute("INSERT INTO t VALUES (" + one + ")");
    assertRefused(
        ConstraintViolationException.class,
        "Duplicate key",
        "INSERT INTO t VALUES (" + other + ")");
    assertThat(db.execute("DELETE FROM t WHERE k = " + other)).isEqualTo(1);
  }

  @Test
  void keysThatDifferInCaseOrTrailingSpacesAreApart() {
    db.execute("CREATE TABLE t (k VARCHAR(5) PRIMARY KEY)");
    db.execute("INSERT INTO t VALUES ('a'), ('A'), ('a '), ('')");
    assertThat(rows("SELECT k FROM t WHERE k = 'a'")).containsExactly(row("a"));
    assertThat(rows("SELECT k FROM t WHERE k IN ('a ', '')"))
        .containsExactlyInAnyOrder(row("a "), row(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          TINYINT | 128
          INT | 1.5
          INT | 'seven'
          BIGINT | 9223372036854775808
          DECIMAL(5, 2) | 1.005
          DECIMAL(5, 2) | 1000
          REAL | 1E39
          CHAR(2) | 'abc'
          VARBINARY(1) | X'0102'
          DATE | '2023-02-29'
          DATE | TIMESTAMP '2024-01-02 03:04:05'
          TIME(0) | TIME '01:02:03.5'
          TIMESTAMP | TIMESTAMP '2024-01-02 03:04:05.123456'
          TIMESTAMP | '2024-01-02 03:04:05.123456'
          UUID | '1-1-1-1-1'
          """)
  void aLiteralThatWouldChangeIsRefused(String type, String literal) {
    db.execute("CREATE TABLE t (c " + type + ") AS VALUES (NULL)");
    assertRefused(BadDataException.class, "", "INSERT INTO t VALUES (" + literal + ")");
    assertRefused(BadDataException.class, "", "UPDATE t SET c = " + literal);
    assertThat(rows("SELECT c FROM t")).containsExactly(row((Object) null));
  }

  private void assertHoldsSamples(String table, int count) {
    String select = "select " + each(i -> "c" + i, ", ") + " from " + table + " where ";
    for (List<List<Object>> found :
        List.of(
            rows(select + each(i -> "c" + i + " = ?", " and "), VALUES),
            rows(select + each(i -> "c" + i + " = " + SAMPLES.get(i).literal(), " and ")),
            rows(select + "true"))) {
      assertThat(found).hasSize(count).allSatisfy(row -> assertThat(row).containsExactly(VALUES));
    }
  }

  private static String column(int position) {
    return "c" + position + " " + SAMPLES.get(position).type();
  }

  private static String each(IntFunction<String> spelling, String separator) {
    return IntStream.range(0, SAMPLES.size()).mapToObj(spelling).collect(joining(separator));
  }
}
