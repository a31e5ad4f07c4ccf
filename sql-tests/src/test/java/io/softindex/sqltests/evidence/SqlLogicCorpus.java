package io.softindex.sqltests.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.calcite.SoftDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs SQLite's sqllogictest scripts, which the {@code sqllogictest} profile puts on the class
 * path. The property {@code slt.scripts} is a regular expression that picks scripts, and {@code
 * slt.records} stops each one early.
 */
class SqlLogicCorpus {
  /** The lines of the records that fail, each explained in docs/sql-conformance.md. */
  private static final Map<String, Set<Integer>> KNOWN_FAILURES =
      Map.of("evidence/slt_lang_update", Set.of(88, 98, 104));

  static Stream<String> scripts() {
    return Stream.of(
            Stream.of("select1", "select2", "select3", "evidence/slt_lang_update"),
            deletes(1, 1),
            deletes(10, 6),
            deletes(100, 4),
            deletes(1_000, 2),
            deletes(10_000, 1))
        .flatMap(names -> names)
        .filter(name -> name.matches(System.getProperty("slt.scripts", ".*")));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void answersAsSqliteDoes(String script, @TempDir Path directory) throws IOException {
    List<LogicRecord> records = read(script);
    List<LogicRecord> runnable = records.stream().filter(each -> !each.createsIndex()).toList();
    Map<Integer, String> failures = new TreeMap<>();
    try (SoftDatabase db = SoftDatabase.open(directory.resolve("t.db"), Durability.PROCESS)) {
      for (LogicRecord record : runnable) {
        record.runOn(db).ifPresent(why -> failures.put(record.line(), record.sql() + "\n" + why));
      }
    }
    System.out.printf(
        "%s: %d passed, %d failed, %d skipped%n",
        script,
        runnable.size() - failures.size(),
        failures.size(),
        records.size() - runnable.size());

    Set<Integer> known = KNOWN_FAILURES.getOrDefault(script, Set.of());
    assertThat(failures.keySet())
        .as("the failures of %s, by line: %s", script, failures)
        .containsExactlyElementsOf(
            runnable.stream().map(LogicRecord::line).filter(known::contains).toList());
  }

  private static Stream<String> deletes(int rows, int scripts) {
    return IntStream.range(0, scripts).mapToObj(i -> "index/delete/" + rows + "/slt_good_" + i);
  }

  private static List<LogicRecord> read(String script) throws IOException {
    try (InputStream in = SqlLogicCorpus.class.getResourceAsStream("/test/" + script + ".test")) {
      assertThat(in).as("the corpus, which -Psqllogictest brings").isNotNull();
      return LogicRecord.parse(new String(in.readAllBytes(), UTF_8)).stream()
          .limit(Integer.getInteger("slt.records", Integer.MAX_VALUE))
          .toList();
    }
  }
}
