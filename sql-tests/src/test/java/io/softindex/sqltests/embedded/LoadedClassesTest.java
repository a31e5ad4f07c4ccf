package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.calcite.SoftDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs SQL in a fresh JVM, and reads which classes that has loaded. */
class LoadedClassesTest {
  private static final String PLANNER_NEEDED = "from here on the planner is needed";

  @Test
  void noStatementLoadsJdbcAndOneByKeyLoadsNoPlanner(@TempDir Path directory) throws Exception {
    Path log = directory.resolve("classes.log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                directory.resolve("t.db").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(child.waitFor()).isZero();

    List<String> lines = Files.readAllLines(log);
    List<String> byKey = lines.subList(0, lines.indexOf(PLANNER_NEEDED));
    assertThat(lines).contains("(1, 11)", "(2, 2)");
    for (String planner : List.of("SqlValidatorImpl ", "VolcanoPlanner ", "janino.")) {
      assertThat(lines.stream().filter(line -> line.contains(planner))).isNotEmpty();
      assertThat(byKey.stream().filter(line -> line.contains(planner))).isEmpty();
    }
    for (String jdbc :
        List.of("DriverManager ", ".Driver ", "AvaticaConnection ", "ConnectionImpl ")) {
      assertThat(lines.stream().filter(line -> line.contains(jdbc))).isEmpty();
    }
  }

  /** The program in the fresh JVM. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      try (SoftDatabase db = SoftDatabase.open(Path.of(arguments[0]), Durability.PROCESS)) {
        db.execute("CREATE TABLE t (id INT PRIMARY KEY, n INT)");
        db.execute("INSERT INTO t VALUES (1, 10), (2, 20), (3, 30)");
        db.execute("UPDATE t SET n = n + 1 WHERE id = ?", 1);
        db.execute("DELETE FROM t WHERE id = 3");
        db.query("SELECT * FROM t WHERE id = 1").forEach(System.out::println);
        System.out.println(PLANNER_NEEDED);
        db.execute("CREATE TABLE u AS SELECT id FROM t WHERE n > (SELECT MIN(n) FROM t)");
        db.inTransaction(tx -> tx.execute("UPDATE t SET n = id WHERE id IN (SELECT id FROM u)"));
        db.query("EXPLAIN PLAN FOR DELETE FROM t").close();
        db.query("SELECT id, AVG(n) * 1 FROM t JOIN u USING (id) GROUP BY id")
            .forEach(row -> System.out.println("(" + row.getInt(0) + ", " + row.getInt(1) + ")"));
      }
    }
  }
}
