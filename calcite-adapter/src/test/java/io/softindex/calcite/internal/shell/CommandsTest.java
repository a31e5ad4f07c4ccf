package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.SoftStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong calls, and the commands that work on a whole file. */
class CommandsTest extends ShellFixture {
  private static final String TWO_ROWS = "id,s\n1,first row\n2,second row\n";

  private String[] call(String words) {
    return words.isEmpty()
        ? new String[0]
        : Stream.of(words.split(" ")).map(word -> word.replace("DB", db())).toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "chek DB",
        "DB --format xml",
        "DB -e x -f y",
        "DB --nope",
        "import DB t",
        "import DB t x --skip -1",
        "import DB t x --encoding klingon",
        "backup DB"
      })
  void aWrongCallExitsWithTwoAndCreatesNothing(String words) {
    Outcome outcome = softsql(call(words));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("--help").doesNotContain("Exception");
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check DB",
        "check DB --salvage",
        "stats DB",
        "compact DB",
        "backup DB DB.copy",
        "DB -f DB.sql",
        "DB --read-only"
      })
  void aMistypedPathCreatesNoFile(String words) {
    assertThat(softsql(call(words)).error()).contains(db()).containsIgnoringCase("no such file");
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check DB", "stats DB", "compact DB", "DB -e .tables", "import DB t DB"})
  void aFileThatIsNotOursIsLeftAlone(String words) {
    file("test.db", TWO_ROWS);
    assertThat(softsql(call(words)).error()).contains(db());
    assertThat(Path.of(db())).hasContent(TWO_ROWS);
  }

  @Test
  void statsCountsTablesAndOtherIndexes() throws IOException {
    load(TWO_ROWS).ok();
    try (SoftStore store = SoftStore.open(Path.of(db()))) {
      store.longIndex("ids").insert(1, 1);
    }
    assertThat(softsql("stats", db()).ok().out())
        .contains("medium: ", "file bytes: " + Files.size(Path.of(db())))
        .endsWith("table t: 2 rows\nindex ids: 1 key\n");
  }

  @Test
  void checkFindsDamageAndSalvageKeepsTheRest() throws IOException {
    load(TWO_ROWS, "--key", "id").ok();
    assertThat(softsql("check", db()).ok().out()).startsWith("ok");

    byte[] bytes = Files.readAllBytes(Path.of(db()));
    bytes[new String(bytes, ISO_8859_1).indexOf("second row")] ^= 1;
    file("test.db", bytes);
    assertThat(softsql("check", db()).error()).contains("damaged in 1 place", "--salvage");
    assertThat(sql(".tables").error()).contains("damaged");
    assertThat(Path.of(db())).hasBinaryContent(bytes);

    assertThat(softsql("check", db(), "--salvage").ok().out()).hasLineCount(2).contains("salvaged");
    assertThat(rows()).containsExactly("1, 'first row'");
    assertThat(Path.of(db() + ".damaged")).hasBinaryContent(bytes);
  }

  @Test
  void compactGivesSpaceBack() throws IOException {
    load(IntStream.range(0, 3_000)
            .mapToObj(i -> i + "," + "x".repeat(1_000) + "\n")
            .collect(joining("", "id,s\n", "")))
        .ok();
    sql("TRUNCATE TABLE t; INSERT INTO t VALUES (1, 'kept')").ok();
    long before = Files.size(Path.of(db()));

    softsql("compact", db()).ok();
    assertThat(Files.size(Path.of(db()))).isLessThan(before / 2);
    assertThat(rows()).containsExactly("1, 'kept'");
  }

  @Test
  void backupCopiesAndNeverOverwrites() {
    load(TWO_ROWS, "--key", "id").ok();
    String copy = db() + ".copy";
    softsql("backup", db(), copy).ok();
    sql("TRUNCATE TABLE t").ok();
    assertThat(softsql("backup", db(), copy).error()).contains("exists already");
    assertThat(softsql(copy, "-e", "SELECT s FROM t WHERE id = 2").ok().out())
        .contains("second row");
  }
}
