package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.embedded.Database;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.util.ImmutableBitSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each plan is checked by its text and by the keys that it reads, here and in the stock driver. */
class PlansTest {
  private static final int SIZE = 1_000;

  private static WatchedStore watched;
  private static SoftDatabase db;
  private static Connection stock;

  @BeforeAll
  static void load(@TempDir Path directory) throws SQLException {
    watched = new WatchedStore(SoftStore.open(directory.resolve("t.db"), Durability.PROCESS));
    db = new Database(new Catalog(watched.store, false), false, watched.store::close);
    db.execute("CREATE TABLE big (id INT PRIMARY KEY, n INT, name VARCHAR(9))");
    db.execute(
        "INSERT INTO big VALUES " + list(SIZE, i -> "(%d, %d, 'n%d')".formatted(i, i % 2, i)));
    db.execute("CREATE TABLE pairs (a BIGINT, b VARCHAR(3), n INT, PRIMARY KEY (b, a))");
    db.execute("INSERT INTO pairs SELECT id / 10, CAST(id % 10 AS VARCHAR), n FROM big");
    db.execute("CREATE TABLE few (tag BIGINT)");
    db.execute("INSERT INTO few VALUES (1), (2), (5000), (NULL)");
    stock = DriverManager.getConnection("jdbc:calcite:caseSensitive=false");
    stock.unwrap(CalciteConnection.class).getRootSchema().add("kv", db.schema());
    stock.setSchema("kv");
  }

  @AfterAll
  static void close() throws SQLException {
    stock.close();
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT name FROM big WHERE id = 7                                            | 1 | 1
          SELECT name FROM big WHERE 3 + 4 = id AND n = 0                              | 0 | 1
          SELECT name FROM big WHERE id IN (1, 2, 2, 5000)                             | 2 | 3
          SELECT name FROM big WHERE id = 1 OR (id = 2 AND n = 1)                      | 1 | 2
          SELECT name FROM big WHERE id = 7.0                                          | 1 | 1
          SELECT name FROM big WHERE id = 7E0 OR id = 7.5E0                            | 1 | 1
          SELECT name FROM big WHERE id IN (7, 4294967297)                             | 1 | 1
          SELECT name FROM big WHERE id = '7'                                          | 1 | 1
          SELECT * FROM (SELECT name, id AS k FROM big) AS b WHERE k = 7               | 1 | 1
          SELECT n FROM pairs WHERE a = 1 AND b = '2'                                  | 1 | 1
          SELECT n FROM pairs WHERE a IN (1, 2) AND b IN ('2', '3', 'long') AND n = 0  | 2 | 4
          SELECT n FROM pairs WHERE (a, b) IN ((1, '2'), (3, '4'))                     | 2 | 2
          UPDATE big SET n = n * 1 WHERE id IN (1, 2)                                  | 2 | 2
          DELETE FROM big WHERE id = 7 AND n = 0                                       | 0 | 1
          DELETE FROM pairs WHERE (a = 1 OR a = 2) AND b = '1' AND n = 0               | 0 | 2
          """)
  void aKeyPredicateIsALookup(String sql, int rows, int keys) throws SQLException {
    assertThat(plans(sql))
        .allSatisfy(p -> assertThat(p).contains("SoftLookup").doesNotContain("SoftScan"));
    assertReads(sql, rows, keys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT name FROM big JOIN few ON id = tag                                    | 2
          SELECT name FROM few, big WHERE id = tag + 1 AND n = 0                       | 1
          SELECT name FROM few LEFT JOIN big ON id = tag AND n = 0                     | 4
          SELECT x FROM few JOIN (SELECT id, n + 1 AS x FROM big WHERE n = 0) AS b ON id = tag | 1
          SELECT name FROM big WHERE id IN (SELECT tag FROM few)                       | 2
          SELECT tag FROM few WHERE NOT EXISTS (SELECT 1 FROM big WHERE id = tag)      | 2
          SELECT (SELECT name FROM big WHERE id = tag) FROM few                        | 4
          SELECT n FROM few JOIN pairs ON a = tag AND b = '1'                          | 2
          UPDATE big SET n = n WHERE id IN (SELECT tag FROM few)                       | 2
          MERGE INTO big USING few ON id = tag WHEN MATCHED THEN UPDATE SET n = n      | 2
          """)
  void aJoinWithASmallSideProbesTheKey(String sql, int rows) throws SQLException {
    assertThat(plans(sql)).allSatisfy(plan -> assertThat(plan).contains("SoftLookup"));
    assertReads(sql, rows, 4 + 3);
  }

  @Test
  void anInListOfAnyLengthIsLookedUp() throws SQLException {
    assertReads("SELECT name FROM big WHERE id IN (" + list(50, i -> "" + i) + ")", 50, 50);
    assertReads("SELECT n FROM big WHERE n = 0 AND id IN (" + list(50, i -> "" + i) + ")", 25, 50);
    assertReads(
        "SELECT n FROM pairs WHERE (a, b) IN ("
            + list(50, i -> "(%d, '%d')".formatted(i, i % 10))
            + ")",
        50,
        50);

    int length = 20_000;
    Object[] ids = IntStream.range(0, length).mapToObj(i -> 990L + i).toArray();
    String where = " FROM big WHERE id IN (" + list(length, i -> "?") + ")";
    for (String select : List.of("SELECT name", "SELECT UPPER(name)")) {
      watched.reset();
      assertThat(count(db.query(select + where, ids))).isEqualTo(10);
      assertThat(watched.keysRead()).isEqualTo(length);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT name FROM big WHERE id = 1 OR n = 0                                   | 501
          SELECT name FROM big WHERE id = n                                            | 2
          SELECT name FROM big WHERE id BETWEEN 1 AND 3                                | 3
          SELECT n FROM pairs WHERE a = 1                                              | 10
          SELECT n FROM pairs WHERE a = 1 AND CAST(b AS INT) = 1                       | 1
          """)
  void aPredicateThatLeavesTheKeyOpenIsAScan(String sql, int rows) throws SQLException {
    assertThat(plans(sql))
        .allSatisfy(p -> assertThat(p).contains("SoftScan").doesNotContain("SoftLookup"));
    assertReads(sql, rows, SIZE);
  }

  @Test
  void aScanStopsAtItsLimitAndFetchesOnlyTheColumnsInUse() throws SQLException {
    assertReads("SELECT name FROM big LIMIT 3", 3, 4); // Calcite looks one row ahead.

    assertThat(plans("SELECT id FROM big")).allMatch(plan -> plan.contains("columns=[[id]]"));
    assertReads("SELECT id FROM big", SIZE, SIZE);
    assertThat(watched.valuesScanned()).isZero();
  }

  @Test
  void countingATableReadsNoRow() throws SQLException {
    assertReads("SELECT 1 FROM big HAVING COUNT(*) = " + SIZE, 1, 0);
  }

  @Test
  void everyWriteIsASoftModify() throws SQLException {
    for (String sql :
        List.of("INSERT INTO few VALUES (1)", "UPDATE few SET tag = 1", "DELETE FROM few")) {
      assertThat(plans(sql)).allMatch(plan -> plan.startsWith("SoftModify"));
    }
  }

  @Test
  void calciteIsGivenRowCountsAndKeys() {
    Statistic statistic = db.schema().tables().get("pairs").getStatistic();

    assertThat(statistic.getRowCount()).isEqualTo(SIZE);
    assertThat(statistic.getKeys()).containsExactly(ImmutableBitSet.of(0, 1));
  }

  @Test
  void aPreparedStatementKeepsUpWithATableThatWasEmptyWhenItFirstRan() {
    db.execute("CREATE TABLE growing (id INT PRIMARY KEY, n INT)");
    PreparedSql join = db.prepare("SELECT n FROM few JOIN growing ON id = tag");
    PreparedSql lookup = db.prepare("SELECT n + 1 FROM growing WHERE id IN (1, 2, 3)");
    assertThat(count(join.query())).isZero();
    assertThat(count(lookup.query())).isZero();
    db.execute("INSERT INTO growing SELECT id, n FROM big");

    watched.reset();
    assertThat(count(join.query()) + count(lookup.query())).isEqualTo(2 + 3);

    assertThat(watched.keysRead()).isEqualTo(4 + 4);
  }

  @Test
  void aChainOfManyJoinsIsPlannedWithoutACrossProduct() {
    String tables = list(12, i -> "big AS t" + (i * 5 % 12));
    String chain = list(11, i -> "t%d.id = t%d.n".formatted(i + 1, i)).replace(",", " AND");

    assertThat(count(db.query("SELECT t11.name FROM " + tables + " WHERE " + chain)))
        .isEqualTo(SIZE);
  }

  @Test
  void aLongChainOfUnionsIsOneOperator() {
    String chain = list(60, i -> "SELECT tag + " + i + " FROM few").replace(",", " UNION ALL");

    assertThat(db.query("EXPLAIN PLAN FOR " + chain).iterator().next().getString(0))
        .containsOnlyOnce("Union");
  }

  private static void assertReads(String sql, int rows, int keys) throws SQLException {
    boolean query = sql.startsWith("SELECT");
    watched.reset();
    assertThat(query ? count(db.query(sql)) : db.execute(sql)).as("rows").isEqualTo(rows);
    assertThat(watched.keysRead()).as("keys read").isEqualTo(keys);
    watched.reset();
    try (Statement statement = stock.createStatement()) {
      int found =
          query ? firstColumn(statement.executeQuery(sql)).size() : statement.executeUpdate(sql);
      assertThat(found).as("rows under the stock driver").isEqualTo(rows);
    }
    assertThat(watched.keysRead()).as("keys read under the stock driver").isEqualTo(keys);
  }

  private static List<String> plans(String sql) throws SQLException {
    String explain = "EXPLAIN PLAN FOR " + sql;
    try (Statement statement = stock.createStatement()) {
      return List.of(
          db.query(explain).iterator().next().getString("plan"),
          firstColumn(statement.executeQuery(explain)).get(0));
    }
  }

  private static List<String> firstColumn(ResultSet results) throws SQLException {
    List<String> values = new ArrayList<>();
    while (results.next()) {
      values.add(results.getString(1));
    }
    return values;
  }

  private static long count(Rows rows) {
    return StreamSupport.stream(rows.spliterator(), false).count();
  }

  private static String list(int length, IntFunction<String> item) {
    return IntStream.range(0, length).mapToObj(item).collect(Collectors.joining(", "));
  }
}
