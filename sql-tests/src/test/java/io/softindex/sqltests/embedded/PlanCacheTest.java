package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.SoftException;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Rows;
import io.softindex.calcite.internal.embedded.Database;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.Hook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs random texts on two databases: through the cache and the direct paths, and planned afresh by
 * Calcite. The properties {@code cache.seed} and {@code cache.statements} give another run.
 */
class PlanCacheTest {
  private static final long SEED = Long.getLong("cache.seed", 1);
  private static final int STATEMENTS = Integer.getInteger("cache.statements", 500);

  /**
   * Each # becomes a number, each $ a string, each @ a position, each ^ a moment, and each ~ any
   * literal.
   */
  private static final List<String> SHAPES =
      """
      INSERT INTO t VALUES (#, #, $, #)
      INSERT INTO t (id, s) VALUES (@, $), (#, ~)
      UPSERT INTO t VALUES (@, @, $, @.5)
      UPSERT INTO t (id, n) VALUES (@, #)
      UPSERT INTO w VALUES ($, ~)
      UPDATE t SET n = n + #, s = $ WHERE id = @
      UPDATE t SET n = n -#, d = ~ WHERE # = id
      UPDATE t SET d = d - # WHERE n < # AND id = @
      DELETE FROM t WHERE id = #
      DELETE FROM w WHERE k = $ /* it's 1 */ AND v > #
      SELECT * FROM t WHERE id = ~
      SELECT S, t.n AS m, s FROM t WHERE id IN (#, #, @)
      SELECT v FROM w WHERE k = $ -- or 'not'
      SELECT id FROM t WHERE id = -(#) OR id = - - # OR n = - #
      SELECT id, n FROM t WHERE n >= # ORDER BY @, 1 LIMIT @
      SELECT id FROM t WHERE d BETWEEN # AND # AND s <> $
      SELECT id FROM t WHERE s LIKE $ OR n NOT IN (#, #)
      SELECT ~, CAST(d AS DECIMAL(9, @)), CAST(s AS VARCHAR(@)) FROM t WHERE id = @
      SELECT n / #, COUNT(*) FROM t WHERE id <> # GROUP BY n / #
      SELECT t.id, k FROM t JOIN w ON v = # AND s = k\\r\\n  WHERE id\\t> #
      SELECT id FROM t WHERE s = $ AND nope = #
      SELECT id FROM t WHERE n = $ $
      SELECT id FROM moments WHERE id = # AND (born < ^ OR seen = ^)
      SELECT id FROM moments WHERE seen >= ^
      SELECT id FROM moments WHERE id = @ AND born <> ^
      MERGE INTO w USING t ON k = s AND id = @ WHEN MATCHED THEN UPDATE SET v = #
      """
          .lines()
          .map(String::translateEscapes)
          .toList();

  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "-1",
          "-0",
          "007",
          "1.0",
          "1.50",
          "-2.5",
          "0.001",
          "2E0",
          ".5",
          "2147483647",
          "-2147483648",
          "4294967297",
          "9223372036854775808",
          "1234567.891");
  private static final List<String> STRINGS =
      List.of(
          "'a'",
          "'a '",
          "''",
          "'?'",
          "'it''s'",
          "''''",
          "'--'",
          "'/*'",
          "'a%'",
          "'1'",
          "'日本'",
          "'too long'",
          "'a\nb'",
          "'\"'");
  private static final List<String> MOMENTS =
      List.of(
          "'2020-01-02'",
          "'2021-1-2'",
          "'2020-01-02 03:04:05'",
          "'2020-01-02 03:04:05.5'",
          "'2020-13-45'");
  private static final List<String> OTHERS = List.of("NULL", "TRUE", "DATE '2020-01-02'", "X'31'");

  private final Random random = new Random(SEED);

  @Test
  void aCachedPlanGivesTheResultsAndErrorsOfAFreshOne(@TempDir Path directory) {
    System.out.println("Comparing the plan cache with fresh plans, seed " + SEED);
    int withEffect = 0;
    try (Database cached = create(directory.resolve("cached.db"));
        Database afresh = create(directory.resolve("afresh.db"))) {
      for (int i = 0; i < STATEMENTS; i++) {
        String sql = statement();
        List<String> expected = outcome(() -> afresh.prepareAfresh(sql));

        assertThat(outcome(() -> cached.prepare(sql)))
            .as("seed %d: %s", SEED, sql)
            .isEqualTo(expected);

        for (String contents : List.of("TABLE t", "TABLE w")) {
          assertThat(outcome(() -> cached.prepare(contents)))
              .as("seed %d: after %s", SEED, sql)
              .isEqualTo(outcome(() -> afresh.prepare(contents)));
        }
        withEffect += expected.size() > 1 || expected.get(0).matches("[1-9]") ? 1 : 0;
      }
    }
    assertThat(withEffect).isGreaterThan(STATEMENTS / 5);
  }

  @Test
  void textsOfOneShapeAreCompiledOnceUntilOthersCrowdThemOut(@TempDir Path directory) {
    AtomicInteger compiled = new AtomicInteger();
    Consumer<String> count = code -> compiled.incrementAndGet();
    try (Database db = create(directory.resolve("t.db"));
        Hook.Closeable hook = Hook.JAVA_PLAN.addThread(count)) {
      IntConsumer query =
          i ->
              db.query("SELECT id FROM t WHERE n > -%d AND s <> '%<d' LIMIT 1".formatted(i))
                  .close();
      IntStream.range(0, 50).forEach(query);
      assertThat(compiled).hasValue(1);

      IntStream.range(0, 5_000)
          .forEach(i -> db.query("SELECT id AS a" + i + " FROM t WHERE id = 1").close());
      query.accept(0);
      assertThat(compiled).hasValue(2);
    }
  }

  private static Database create(Path file) {
    Database db = Database.open(file, Durability.PROCESS);
    db.execute("CREATE TABLE t (id INT PRIMARY KEY, n INT, s CHAR(4), d DECIMAL(6, 2))");
    db.execute("CREATE TABLE w (k VARCHAR(4) PRIMARY KEY, v BIGINT)");
    db.execute("INSERT INTO t VALUES (-1, 1, 'a', 1), (1, -1, '?', 1.5), (2, 2, '', NULL)");
    db.execute("CREATE TABLE moments (id INT PRIMARY KEY, born DATE, seen TIMESTAMP(0))");
    db.execute(
        "INSERT INTO moments VALUES (1, '2020-01-02', '2020-01-02 03:04:05'), (2, NULL, NULL)");
    return db;
  }

  private String statement() {
    return Pattern.compile("[#$@^~]")
        .matcher(pick(SHAPES))
        .replaceAll(hole -> Matcher.quoteReplacement(literal(hole.group())));
  }

  private String literal(String hole) {
    return switch (hole) {
      case "#" -> pick(NUMBERS);
      case "$" -> pick(STRINGS);
      case "^" -> pick(MOMENTS);
      case "@" -> Integer.toString(1 + random.nextInt(3));
      default -> pick(pick(List.of(NUMBERS, NUMBERS, STRINGS, OTHERS)));
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * Returns the count, or the error, or the heading and the rows; sorted unless they have an order.
   */
  private static List<String> outcome(Supplier<PreparedSql> prepare) {
    try {
      PreparedSql statement = prepare.get();
      if (!statement.isQuery()) {
        return List.of(Long.toString(statement.execute()));
      }
      Rows rows = statement.query();
      List<String> lines = new ArrayList<>();
      rows.forEach(row -> lines.add(row.toString()));
      if (!rows.columnNames().equals(List.of("id", "n"))) {
        Collections.sort(lines);
      }
      lines.add(rows.columnNames() + " " + rows.columnTypes());
      return lines;
    } catch (SoftException e) {
      return List.of(e.toString());
    }
  }
}
