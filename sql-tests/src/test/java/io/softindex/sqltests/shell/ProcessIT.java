package io.softindex.sqltests.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: its locale, its pipes, its terminal and its exit status. */
@EnabledOnOs(OS.LINUX)
class ProcessIT {
  private static final String CONTROL_C = "\u0003";
  private static final String CONTROL_D = "\u0004";
  private static final String CONTROL_P = "\u0010";

  @TempDir Path directory;

  @Test
  void theQuickstartRunsTwiceWithTheSameOutput() throws Exception {
    Files.copy(
        Child.CHECKOUT.resolve("examples/quickstart.sql"), directory.resolve("quickstart.sql"));
    String first = Child.run(directory, "\"$SOFTSQL\" demo.db -f quickstart.sql");
    assertThat(first)
        .startsWith("4 rows changed\n")
        .contains("SoftLookup", " 3 | 美咲 | 東京   |")
        .endsWith("(1 row)\n");
    assertThat(Child.run(directory, "\"$SOFTSQL\" demo.db < quickstart.sql")).isEqualTo(first);
  }

  @Test
  void namesAndArgumentsAreUnicodeInTheCLocale() throws Exception {
    String output =
        Child.run(
            directory,
            """
            set -e
            trap 'rm -f é.db' EXIT
            printf 'clé\\n東京\\n' | "$SOFTSQL" import é.db ü - --key clé > /dev/null
            cp é.db plain.db
            "$JAVA_HOME/bin/java" -jar "$JAR" plain.db --format csv -e "SELECT * FROM ü WHERE clé = '東京'"
            """);
    assertThat(output).isEqualTo("Imported 1 row into ü\nclé\n東京\n");
  }

  @Test
  void aClosedPipeIsQuietAndAFullDiskIsNot() throws Exception {
    String output =
        Child.run(
            directory,
            """
            { echo n; seq 50000; } | "$SOFTSQL" import n.db t - > /dev/null 2>&1
            { "$SOFTSQL" n.db -e .dump; echo "status $?" >&2; } | head -n 1 > /dev/null
            "$SOFTSQL" n.db -e .tables > /dev/full; echo "status $?"
            """);
    assertThat(output)
        .isEqualTo(
            """
            status 0
            Error: line 1: Cannot write the output: No space left on device
            status 1
            """);
  }

  @Test
  void aTerminalEditsCompletesRecallsAndCancels() throws Exception {
    Child.needs(Path.of("/usr/bin/script"));
    try (Child shell =
        new Child(
            directory,
            """
            export TERM=xterm SHELL=/bin/sh SOFTSQL_HISTORY=history
            exec script -qec 'stty rows 24 cols 200; exec "$SOFTSQL" t.db --format csv' /dev/null
            """)) {
      enter(shell, "CREATE TABLE digits (d INT)\r");
      shell.await("...>");
      shell.type(";\r");
      enter(shell, "INSERT INTO dig\t VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);\r");
      shell.await("10 rows changed");
      enter(shell, CONTROL_P + "\r");
      shell.await("10 rows changed");

      enter(shell, "SELECT a.d + 7000 FROM digits a, digits b, digits c, digits e, digits f;\r");
      shell.await("7001");
      shell.type(CONTROL_C);
      shell.await("cancelled");

      enter(shell, "DELETE FROM digits WHERE d != 0;\r");
      shell.await("18 rows changed");
      enter(shell, CONTROL_D);
      shell.finish();
    }
    assertThat(directory.resolve("history")).content().contains("INSERT INTO digits");
  }

  /** Types once the line editor has taken over the terminal. */
  private static void enter(Child shell, String keys) throws Exception {
    shell.await("\u001b[?2004h");
    shell.await("softsql>");
    shell.type(keys);
  }
}
