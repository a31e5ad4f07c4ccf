package io.softindex.calcite.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.internal.catalog.SqlText;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A dump and CSV output load back to identical tables, whatever the names and values hold. */
class RoundTripTest extends ShellFixture {
  private static final List<String> TEXTS =
      List.of(
          "",
          " ",
          " x ",
          "a,b",
          "a;b",
          "a|b",
          "a\tb",
          "\"",
          "\"\"",
          "'",
          "\\",
          "a\\'\n",
          "\n",
          "\r",
          "a\r\nb",
          "\0",
          "\u001a",
          "\u001b[31m",
          "\u0085",
          "\u2028",
          "\uFEFF",
          "\u00a0",
          "NULL",
          "007",
          "1,5",
          "-- x",
          "/*",
          ";\n.quit",
          "?",
          "*",
          "#",
          "sep=;",
          "=1+1",
          "select",
          "東京",
          "😀",
          "U&'\\0041'",
          "PK\3\4",
          "Ã©");

  private record Type(String sql, List<?> values) {}

  private static final List<Type> TYPES =
      List.of(
          new Type("VARCHAR", TEXTS),
          new Type("CHAR(9) DEFAULT ';'", TEXTS),
          new Type("BOOLEAN", List.of(true, false)),
          new Type("TINYINT", List.of(-128, 127)),
          new Type("BIGINT", List.of(Long.MIN_VALUE, Long.MAX_VALUE, 0)),
          new Type(
              "DECIMAL(38, 3)",
              List.of(new BigDecimal("9".repeat(35) + ".999"), new BigDecimal("-1.234"))),
          new Type(
              "REAL", List.of(0.1f, -0.0f, Float.MAX_VALUE, Float.MIN_VALUE, Float.NaN, 1.234f)),
          new Type(
              "DOUBLE",
              List.of(
                  0.1,
                  -0.0,
                  0.1 + 0.2,
                  Double.MAX_VALUE,
                  Double.MIN_VALUE,
                  Double.NEGATIVE_INFINITY)),
          new Type("VARBINARY", List.of(new byte[0], new byte[] {0, -1})),
          new Type("DATE", List.of(LocalDate.of(1, 1, 1), LocalDate.of(1582, 10, 10))),
          new Type("TIME", List.of(LocalTime.MIDNIGHT, LocalTime.of(23, 59, 59, 990_000_000))),
          new Type(
              "TIMESTAMP",
              List.of(
                  LocalDateTime.of(1, 1, 1, 0, 0),
                  LocalDateTime.of(9999, 12, 31, 1, 2, 3, 4_000_000))),
          new Type("UUID", List.of(new UUID(-1, 1))));

  static LongStream seeds() {
    long first = Long.getLong("seed", 1);
    return LongStream.range(first, first + Integer.getInteger("tables", 8));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void aRandomTableLoadsBack(long seed) {
    Random random = new Random(seed);
    List<Type> types = new ArrayList<>(TYPES);
    Collections.shuffle(types, random);
    List<String> names = new ArrayList<>(TEXTS.subList(1, TEXTS.size()));
    Collections.shuffle(names, random);
    int width = seed % 4 == 0 ? types.size() : 1 + random.nextInt(3);
    assertLoadsBack(names.get(width), names.subList(0, width), types.subList(0, width), random);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sep=;", "a\r\nb", " "})
  void aLoneColumnOfTextLoadsBack(String column) {
    assertLoadsBack("t", List.of(column), TYPES.subList(0, 1), new Random(0));
  }

  @Test
  void aRowTooLargeForAStatementFailsTheDump() {
    try (SoftDatabase db = SoftDatabase.open(Path.of(db()), Durability.PROCESS)) {
      db.execute("CREATE TABLE t (raw VARBINARY)");
      db.execute("INSERT INTO t VALUES (?)", (Object) new byte[9 << 20]);
    }
    assertThat(sql(".dump").error()).contains("16 MiB", "backup");
  }

  private void assertLoadsBack(String name, List<String> columns, List<Type> types, Random random) {
    String table = SqlText.identifier(name);
    StringJoiner definition = new StringJoiner(", ", "CREATE TABLE " + table + " (", ")");
    for (int i = 0; i < types.size(); i++) {
      definition.add(SqlText.identifier(columns.get(i)) + " " + types.get(i).sql());
    }
    List<Object[]> rows = new ArrayList<>();
    rows.add(new Object[types.size()]);
    for (int i = 0; i < TEXTS.size(); i++) {
      int row = i;
      rows.add(
          types.stream()
              .map(
                  type ->
                      random.nextInt(9) == 0 ? null : type.values().get(row % type.values().size()))
              .toArray());
    }
    try (SoftDatabase db = SoftDatabase.open(Path.of(db()), Durability.PROCESS)) {
      db.execute(definition.toString());
      db.prepare("INSERT INTO " + table + " VALUES (?" + ", ?".repeat(types.size() - 1) + ")")
          .executeBatch(rows);
    }
    List<String> original = contents(db(), table);
    assertThat(original).hasSameSizeAs(rows);
    String schema = csv(".schema");

    String restored = directory.resolve("restored.db").toString();
    softsql(restored, "-f", file("dump.sql", csv(".dump"))).ok();
    assertThat(softsql(restored, "-e", ".schema").out()).isEqualTo(schema);
    assertThat(contents(restored, table)).isEqualTo(original);

    String imported = directory.resolve("imported.db").toString();
    softsql(imported, "-e", schema).ok();
    softsql("import", "--", imported, name, file("out.csv", csv("SELECT * FROM " + table))).ok();
    assertThat(contents(imported, table)).isEqualTo(original);
  }

  /** Spells the rows without the code under test. */
  private static List<String> contents(String file, String table) {
    List<String> all = new ArrayList<>();
    try (SoftDatabase db = SoftDatabase.openReadOnly(Path.of(file));
        Rows rows = db.query("SELECT * FROM " + table)) {
      for (Row row : rows) {
        Stream<Object> values =
            IntStream.range(0, rows.columnNames().size()).mapToObj(row::getObject);
        all.add(
            Arrays.deepToString(
                values.map(value -> value == null ? null : new Object[] {value}).toArray()));
      }
    }
    Collections.sort(all);
    return all;
  }
}
