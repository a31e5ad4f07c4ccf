package io.softindex.calcite.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import org.jline.terminal.spi.SystemStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of a result, and streams that are terminals or fail. */
class OutputTest extends ShellFixture {
  private static final String QUERY = "SELECT s, n FROM t WHERE id IN (1, 2, 3)";

  @BeforeEach
  void createTable() {
    sql("CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR, n DOUBLE)").ok();
  }

  @Test
  void aTableLinesUpWideAndCombiningCharacters() {
    sql("INSERT INTO t VALUES (1, '東京😀', 1.5), (2, 'e\u0301', NULL), (3, U&'a\\000ab', -20)").ok();
    assertThat(sql(QUERY).ok().out())
        .isEqualTo(
            """
             s      |     n
            --------+-------
             東京😀 |   1.5
             e\u0301      |  NULL
             a\\nb   | -20.0
            """);
  }

  @Test
  void csvAndJsonTellNullFromEmpty() {
    sql("INSERT INTO t VALUES (1, '', 1.5), (2, NULL, NULL), (3, 'a \"b\", c', CAST('NaN' AS"
            + " DOUBLE))")
        .ok();
    assertThat(csv(QUERY)).isEqualTo("s,n\n\"\",1.5\n,\n\"a \"\"b\"\", c\",NaN\n");
    assertThat(sql(QUERY, "--format", "json").ok().out())
        .isEqualTo(
            """
            [{"s":"","n":1.5},
             {"s":null,"n":null},
             {"s":"a \\"b\\", c","n":"NaN"}]
            """);
  }

  @Test
  void spreadsheetSafeCsvKeepsFormulasAsTextAndNumbersAsNumbers() {
    sql("INSERT INTO t VALUES (1, '=1+1', -1), (2, ' @SUM(A1)', 2), (3, 'a-b', 3)").ok();
    assertThat(sql(QUERY.replace("n FROM", "n AS \"+n\" FROM"), "--spreadsheet-safe").ok().out())
        .isEqualTo("s,\"'+n\"\n'=1+1,-1.0\n' @SUM(A1),2.0\na-b,3.0\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv", "json"})
  void controlCharactersNeverReachATerminal(String format) {
    String nasty = "\u001b]0;x\u0007\r\u009b\u202e";
    terminals.add(SystemStream.Output);
    sql("CREATE TABLE u (s VARCHAR PRIMARY KEY); INSERT INTO u VALUES ('" + nasty + "')").ok();
    Outcome outcome =
        sql(
            "SELECT s FROM u WHERE s = '"
                + nasty
                + "';\n.dump\nINSERT INTO u VALUES ('"
                + nasty
                + "')",
            "--format",
            format);
    assertThat(outcome.out()).containsIgnoringCase("\\u001b]0;x");
    assertThat(outcome.out() + outcome.error())
        .doesNotContain("\u001b", "\u0007", "\r", "\u009b", "\u202e");
  }

  @Test
  void aClosedPipeEndsTheOutputQuietlyAndLosesNoWrite() {
    Outcome outcome =
        softsql(failing("Broken pipe"), db(), "-e", QUERY + "; INSERT INTO t VALUES (1, 'a', 1)");
    assertThat(outcome.ok().err()).isEqualTo("1 row changed\n");
  }

  @Test
  void aFullDiskIsAnError() {
    assertThat(softsql(failing("No space left on device"), db(), "-e", QUERY).error())
        .contains("Cannot write the output: No space left");
  }

  private static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw new IOException(message);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        throw new IOException(message);
      }
    };
  }
}
