package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts, their errors, transactions and dot commands. */
class ScriptTest extends ShellFixture {
  private static final String SCRIPT =
      """
      -- it's a comment; really
      INSERT INTO t /* ; ' */ VALUES (1, 'a;b'), -- ;
        (2, 'it''s -- /* é');;
      /* a
      .quit */ INSERT\u00a0INTO "t" VALUES (3, 'two
      .lines');
      INSERT INTO t VALUES (4, E'\\';') -- and no semicolon
      """;

  @BeforeEach
  void createTable() {
    sql("CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR)").ok();
  }

  private void assertScriptRan(Outcome outcome) {
    assertThat(outcome.ok().out()).isEmpty();
    assertThat(outcome.err()).isEqualTo("2 rows changed\n1 row changed\n1 row changed\n");
    assertThat(rows())
        .containsExactly("1, 'a;b'", "2, 'it''s -- /* é'", "3, U&'two\\000a.lines'", "4, ''';'");
  }

  @Test
  void semicolonsInQuotesAndCommentsEndNothing() {
    assertScriptRan(sql(SCRIPT));
  }

  @Test
  void aMarkAndCrlfChangeNothing() {
    assertScriptRan(softsql(db(), "-f", file("s.sql", "\uFEFF" + SCRIPT.replace("\n", "\r\n"))));
  }

  @Test
  void standardInputIsAScriptInAnyUnicodeForm() {
    input = SCRIPT.getBytes(UTF_16);
    assertScriptRan(softsql(db()));
  }

  @Test
  void aCodePageHasToBeNamed() {
    String script = file("s.sql", SCRIPT.getBytes(ISO_8859_1));
    assertThat(softsql(db(), "-f", script).error()).contains("line 3", "--encoding");
    assertScriptRan(softsql(db(), "-f", script, "--encoding", "latin1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT * FORM t;                | s.sql, line 3, column 17: Syntax error
          SELECT id,~  nope FROM t;       | s.sql, line 4, column 3: Column 'nope' not found
          INSERT INTO t VALUES (1, 'b');  | s.sql, line 3: Duplicate key
          /* never closed                 | s.sql, line 3: A comment opens here and never closes
          COMMIT;                         | s.sql, line 3: No transaction is open
          .nope                           | s.sql, line 3: There is no command .nope
          .timer maybe                    | s.sql, line 3: Write .timer on
          .schema nope                    | s.sql, line 3: There is no table nope
          .read missing.sql               | s.sql, line 3: Cannot read missing.sql
          """)
  void theFirstErrorStopsAScriptAndGivesItsLine(String bad, String message) {
    String script =
        "INSERT INTO t VALUES (1, 'a');\r\n-- next\r\n  "
            + bad.replace('~', '\n')
            + "\nDROP TABLE t;";
    assertThat(softsql(db(), "-f", file("s.sql", script)).error()).contains(message);
    assertThat(rows()).containsExactly("1, 'a'");
  }

  @Test
  void anErrorInAScriptThatIsReadGivesItsOwnLine() {
    String inner = file("in ner.sql", "\n\nDROP TABLE nope;");
    assertThat(sql(".read '" + inner + "'").error()).startsWith("Error: " + inner + ", line 3: ");
  }

  @Test
  void aScriptThatReadsItselfIsStopped() {
    Path script = directory.resolve("loop.sql");
    assertThat(sql(".read " + file("loop.sql", ".read " + script)).error()).contains("20 deep");
  }

  @Test
  void aTransactionSeesItsWritesAndCommitsOrRollsBack() {
    String out =
        csv(
            """
            BEGIN; INSERT INTO t VALUES (1, 'a'); SELECT s FROM t WHERE id = 1; ROLLBACK;
            start transaction; INSERT INTO t VALUES (2, 'b'); commit /* all */ work -- done
            """);
    assertThat(out).isEqualTo("s\na\n");
    assertThat(rows()).containsExactly("2, 'b'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-- nothing | ended inside a transaction",
        "BEGIN | open already",
        "DROP TABLE t; COMMIT | cannot be part"
      })
  void anUnfinishedTransactionFailsAndChangesNothing(String rest, String message) {
    assertThat(sql("BEGIN; INSERT INTO t VALUES (1, 'a'); " + rest).error())
        .contains(message, "rolled back");
    assertThat(rows()).isEmpty();
  }

  @Test
  void dotCommandsListShowAndSet() {
    sql("CREATE TABLE \"a b\" (x INT)").ok();
    assertThat(csv(".tables")).isEqualTo("a b\nt\n");
    assertThat(csv(".schema \"A B\";")).isEqualTo("CREATE TABLE \"a b\" (\n  \"x\" INTEGER\n);\n");
    assertThat(csv(".help")).contains(".dump [TABLE]", ".read SCRIPT");
    assertThat(csv(".format json\nSELECT s FROM t WHERE id = 1;\n.quit\nnonsense"))
        .isEqualTo("[]\n");
    assertThat(sql(".timer on\nBEGIN;\n.timer off\nCOMMIT").ok().err()).containsOnlyOnce("Time: ");
  }

  @Test
  void aReadOnlySessionRefusesWrites() {
    assertThat(sql("INSERT INTO t VALUES (1, 'a')", "--read-only").error()).contains("read-only");
  }

  @Test
  void aStackTraceComesOnlyWhenAskedFor() {
    assertThat(sql("nonsense", "--verbose").err()).contains("\tat ");
  }

  @Test
  void aStatementPastTheLimitIsRefusedWithItsLine() {
    input = ("\nSELECT '" + "x".repeat(17 << 20)).getBytes(UTF_8);
    assertThat(softsql(db()).error()).contains("line 2", "16 MiB");
  }
}
