package io.softindex.calcite.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.jline.terminal.spi.SystemStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Duplicates, bad rows and existing tables. */
class ImportTest extends ShellFixture {
  private static final String TABLE =
      "CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(5) NOT NULL, n TINYINT DEFAULT 9);"
          + "INSERT INTO t VALUES (1, 'old', 1)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          3,x,abc      | line 4, column n, value 'abc': expected a number
          3,x,N/A      | add --null 'N/A'
          3,x,300      | line 4, column n, value '300': TINYINT holds whole numbers from -128 to 127
          3,x,1.5      | line 4, column n, value '1.5'
          3,toolong,1  | line 4, column name, value 'toolong': VARCHAR(5) holds at most 5 characters
          3,,1         | line 4, column name, value '': the column is NOT NULL
          ,x,1         | line 4, column id
          1,x,1        | line 4: Duplicate key: t already has a row with id 1; add --on-duplicate
          2,x,1        | line 4: Duplicate key
          3,x          | line 4: the row has 2 fields and line 1 has 3, so column n has no value
          3,x,1,more   | line 4: the row has 4 fields and line 1 has 3, so the value 'more' has no column
          3,x,"1       | line 4: a quote opens in this row and never closes
          3,"x"y,1     | line 4: text follows a closing quote in field 2
          """)
  void aBadRowIsNamedAndLeavesTheTableAsItWas(String row, String message) {
    sql(TABLE).ok();
    assertThat(load("id,name,n\n2,\"a\nb\",2\n" + row + "\n").error()).contains(message);
    assertThat(rows()).containsExactly("1, 'old', 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,name,extra | the header has 'extra', but t has only the columns id, name, n
          id,name,NAME  | the header has 'NAME' twice
          id,n          | the header lacks name, which is NOT NULL
          """)
  void aHeaderThatDoesNotFitIsRefused(String header, String message) {
    sql(TABLE).ok();
    assertThat(load(header + "\n").error()).contains(message);
  }

  @Test
  void duplicatesAreSkippedOrReplaceAndAreReported() {
    sql(TABLE).ok();
    String file = "id,name\n1,new\n2,a\n2,b\n";
    assertThat(load(file, "--on-duplicate", "skip").ok().err())
        .contains("Line 2 is skipped: duplicate key id 1", "Imported 1 row into t; skipped 2");
    assertThat(rows()).containsExactly("1, 'old', 1", "2, 'a', 9");

    assertThat(load(file, "--on-duplicate", "replace").ok().err()).contains("replaced 3");
    assertThat(rows()).containsExactly("1, 'new', 9", "2, 'b', 9");
  }

  @Test
  void aFailedImportCreatesNoTable() {
    assertThat(load("a,b\n1,2\n1,2\n", "--key", "a,b").error()).contains("line 3", "a 1 and b 2");
    assertThat(csv(".tables")).isEmpty();
  }

  @Test
  void theTypesOfAnExistingTableRule() {
    sql("CREATE TABLE t (code VARCHAR, n INT, ok BOOLEAN, day DATE, raw VARBINARY)").ok();
    load("code,n,ok,day,raw,remark\n1.50,007,0,20240229,0xCAFE,x\n", "--ignore", "remark").ok();
    assertThat(rows()).containsExactly("'1.50', 7, FALSE, DATE '2024-02-29', X'cafe'");
  }

  @Test
  void aCommaInAColumnOfWholeNumbersSetsOffThousands() {
    sql("CREATE TABLE t (n INT)").ok();
    load("n\n\"1,234\"\n").ok();
    assertThat(load("n\n1.234\n").error()).contains("line 2", "whole numbers");
    assertThat(rows()).containsExactly("1234");
  }

  @Test
  void oneMistypedCommaDoesNotMultiplyTheOtherValues() {
    sql("CREATE TABLE t (id INT, n DOUBLE)").ok();
    String file = "id,n\n1,1.250\n2,\"3,5\"\n";
    assertThat(load(file).error()).contains("--decimal point");
    assertThat(load(file, "--decimal", "point").error()).contains("line 3, column n, value '3,5'");
  }

  @Test
  void textKeepsItsSpacesLineBreaksAndEmptiness() {
    load("id,s\r\n1, a \r\n2,\"b\r\nc\"\r\n3,\"\"\r\n4,\r\n5,6\" nail\r\n").ok();
    assertThat(rows())
        .containsExactly("1, ' a '", "2, U&'b\\000d\\000ac'", "3, ''", "4, NULL", "5, '6\" nail'");
  }

  @Test
  void aSpreadsheetsEmptyRowsAreLeftOutUnlessAskedFor() {
    sql("CREATE TABLE t (a INT, b INT)").ok();
    assertThat(load("a,b\r\n1,2\r\n,\r\n").ok().err()).contains("--empty-rows keep");
    assertThat(rows()).containsExactly("1, 2");
    load("a,b\r\n,\r\n", "--empty-rows", "keep").ok();
    assertThat(rows()).containsExactly("1, 2", "NULL, NULL");
  }

  @Test
  void theKeyMustBeAColumnAndThatOfAnExistingTable() {
    assertThat(load("id,name\n", "--key", "nr").error()).contains("--key names nr", "id, name");
    sql(TABLE).ok();
    assertThat(load("id,name\n", "--key", "name").error()).contains("leave out --key");
  }

  @Test
  void aMissingFileCreatesNoDatabase() {
    assertThat(softsql("import", db(), "t", db() + ".csv").error()).contains("no such file");
    assertThat(Path.of(db())).doesNotExist();
  }

  @Test
  void anEmptyFileIsRefused() {
    assertThat(load("\n").error()).contains("is empty");
  }

  @Test
  void onlyATerminalGetsAProgressBar() {
    String file = "s\n" + ("x".repeat(300) + "\n").repeat(5_000);
    assertThat(load(file).ok().err()).isEqualTo("Imported 5000 rows into t\n");
    terminals.add(SystemStream.Error);
    assertThat(load(file).ok().err()).contains("Reading", "Loading", "%");
  }
}
