package io.softindex.calcite.internal.shell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The types of a new table, and what the import will not guess. */
class InferenceTest extends ShellFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          12 & 007                          | VARCHAR        | '007' & '12'
          12 & 1E5                          | VARCHAR        | '12' & '1E5'
          +4930123 & 5                      | VARCHAR        | '+4930123' & '5'
          192.168.100.200                   | VARCHAR        | '192.168.100.200'
          89014103211118510720              | VARCHAR        | '89014103211118510720'
          -9223372036854775808 & 0          | BIGINT         | -9223372036854775808 & 0
          1.234 & 2.500                     | DECIMAL(18, 3) | 1.234 & 2.500
          1,234 & 1,234,567                 | BIGINT         | 1234 & 1234567
          1,234 & 0,5                       | DECIMAL(18, 3) | 0.500 & 1.234
          12,34,567                         | BIGINT         | 1234567
          0.1234567890123456789 & 1         | DECIMAL(38, 19)| 0.1234567890123456789 & 1.0000000000000000000
          1.5 & 1,5                         | VARCHAR        | '1,5' & '1.5'
          1.5e-7 & 2                        | DOUBLE         | 1.5E-7 & 2.0E0
          1 & -inf                          | DOUBLE         | 1.0E0 & CAST('-Infinity' AS DOUBLE)
          Nan                               | VARCHAR        | 'Nan'
          NO & NO                           | VARCHAR        | 'NO' & 'NO'
          Y & n                             | BOOLEAN        | FALSE & TRUE
          01/01/2024                        | DATE           | DATE '2024-01-01'
          13/01/2024 & 01/13/2024           | VARCHAR        | '01/13/2024' & '13/01/2024'
          2024-02-30                        | VARCHAR        | '2024-02-30'
          25/03/90                          | VARCHAR        | '25/03/90'
          2024/1/2 & 2024-01-02T03:04:05.6  | TIMESTAMP      | TIMESTAMP '2024-01-02 00:00:00' & TIMESTAMP '2024-01-02 03:04:05.6'
          2024-01-02 03:04:05.678901        | VARCHAR        | '2024-01-02 03:04:05.678901'
          2024-01-02T03:04:05+01:00         | VARCHAR        | '2024-01-02T03:04:05+01:00'
          12:05 AM & 5:30 pm                | TIME           | TIME '00:05:00' & TIME '17:30:00'
          """)
  void aColumnGetsTheTypeThatLosesNothing(String values, String type, String stored) {
    String file =
        Stream.of(values.split(" & "))
            .map(value -> '"' + value + "\"\n")
            .collect(joining("", "v\n", ""));
    assertThat(load(file).ok().out()).contains("\"v\" " + type + "\n");
    assertThat(String.join(" & ", rows())).isEqualTo(stored);
  }

  @Test
  void theLastRowOfALongFileCounts() {
    String file =
        IntStream.range(0, 5_000)
            .mapToObj(i -> i + "," + i + "\n")
            .collect(joining("", "id,code\n", "5000,007\n"));
    Outcome outcome = load(file, "--key", "id").ok();
    assertThat(outcome.out()).contains("\"id\" BIGINT", "\"code\" VARCHAR");
    assertThat(outcome.err()).contains("Column code is text, since line 5002 has '007'");
  }

  @Test
  void aWordForNullIsPointedOutButNotAssumed() {
    String file = "id,n\n1,N/A\n2,5\n3,6\n";
    assertThat(load(file).ok().err()).contains("line 2", "--null 'N/A'");
    sql("DROP TABLE t").ok();
    load(file, "--null", "N/A", "--text", "id").ok();
    assertThat(rows()).containsExactly("'1', NULL", "'2', 5", "'3', 6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,d~1,01/02/2024   | line 2, column d, value '01/02/2024' | --date-order dmy  | 1, DATE '2024-02-01'
          id,d~1,01.02.2024   | line 2, column d                     | --date-order mdy  | 1, DATE '2024-01-02'
          id;n~1;1.234        | line 2, column n, value '1.234'      | --decimal comma   | 1, 1234
          id,n~1,"1,234"      | line 2, column n                     | --decimal point   | 1, 1234
          id;n~1;1,234        | line 2, column n                     | --decimal comma   | 1, 1.234
          a;b,c~x;y,z         | either                               | --delimiter ;     | 'x', 'y,z'
          1,Ada               | looks like data                      | --no-header       | 1, 'Ada'
          2019,2020~1,2       | looks like data                      | --skip 0          | 1, 2
          Made on,Monday~a,b,c~1,2,3 | line 2: the row has 3 fields  | --skip 1          | 1, 2, 3
          """)
  void whatIsAmbiguousNamesTheFlagThatSettlesIt(
      String lines, String cause, String flag, String row) {
    String file = lines.replace('~', '\n');
    String[] flags = flag.split(" ", -1);
    assertThat(load(file).error()).contains(cause, flags[0]);
    assertThat(csv(".tables")).isEmpty();

    load(file, flags).ok();
    assertThat(rows()).containsExactly(row);
  }

  @Test
  void aColumnTakesTheDecimalMarkThatAnotherShows() {
    load("stock;price\n1.234;2,5\n").ok();
    assertThat(rows()).containsExactly("1234, 2.5");
  }

  @Test
  void aColumnWithoutANameIsKeptOnlyIfItHasValues() {
    assertThat(load(",name,\n0,Ada,\n").ok().out())
        .contains("\"column1\" BIGINT")
        .doesNotContain("column3");
  }

  @Test
  void aListOfPhrasesIsNotTakenForATitleAndAHeader() {
    String file = "name\nSmith, John\nDoe, Jane\n";
    assertThat(load(file).error()).contains("--delimiter tab");
    load(file, "--delimiter", "tab").ok();
    assertThat(rows()).containsExactly("'Doe, Jane'", "'Smith, John'");
  }
}
