package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file as people really save it gives the same table as a clean one. */
class SavedFormsTest extends ShellFixture {
  private static final String CLEAN =
      """
      id,full_name,price,born,active
      1,Zoë Müller,1234.5,1990-03-25,true
      2,"say ""hi""; or, not",-0.25,2001-07-04,false
      3,,88000,,true
      """;

  private static final String TABLE =
      """
      CREATE TABLE "t" (
        "id" BIGINT NOT NULL,
        "full_name" VARCHAR,
        "price" DECIMAL(18, 2),
        "born" DATE,
        "active" BOOLEAN,
        PRIMARY KEY ("id")
      );
      """;

  private static final List<String> ROWS =
      List.of(
          "1, 'Zoë Müller', 1234.50, DATE '1990-03-25', TRUE",
          "2, 'say \"hi\"; or, not', -0.25, DATE '2001-07-04', FALSE",
          "3, NULL, 88000.00, NULL, TRUE");

  static Stream<Named<byte[]>> forms() throws IOException {
    String semicolons = separatedBy(";");
    return Stream.of(
        form("clean", CLEAN),
        form("UTF-8 with a mark", "\uFEFF" + CLEAN),
        named("UTF-16LE with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
        named("UTF-16BE with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
        named("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
        named("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        named("gzip", gzip(CLEAN)),
        form("semicolons", semicolons),
        form("tabs", separatedBy("\t")),
        form("bars", separatedBy("|")),
        form("spaces after commas", separatedBy(", ")),
        form("a sep line", "sep=^\r\n" + separatedBy("^")),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace("\n", "\r")),
        form("no last line break", CLEAN.strip()),
        form("Control-Z", CLEAN + "\u001a"),
        form("empty rows", "\n" + CLEAN.replace("\n2", "\n\n,,,,\n2") + ",,,,\n\n"),
        form("a delimiter after each row", CLEAN.replace("\n", ",\n")),
        form("a title", "Price list\n" + CLEAN),
        form("a padded title", "Price list,,,,\n,,,,\n" + CLEAN),
        form("a title with a comma", "Prices\nMarch 3, 2024\n\n" + CLEAN),
        form("comments", "# made by a script, daily\n# do not edit\n" + CLEAN),
        form(
            "every field in quotes",
            CLEAN.replaceAll("(?m)(?<=^|,)(?![ \"])([^,\"\n]*)(?=,|\n)", "\"$1\"")),
        form(
            "decimal commas",
            semicolons
                .replace("1234.5", "1.234,5")
                .replace("0.25", "0,25")
                .replace("88000", "88.000")),
        form(
            "thousands commas",
            CLEAN.replace("1234.5", "\"1,234.5\"").replace("88000", "\"88,000\"")),
        form("thousands spaces", CLEAN.replace("1234", "1\u00a0234").replace("88000", "88'000")),
        form("accounting", CLEAN.replace("-0.25", "(0.25)")),
        form("a trailing minus", CLEAN.replace("-0.25", "0.25-")),
        form("full-width digits", CLEAN.replace("1234.5", "１２３４．５")),
        form("whole numbers with a point", CLEAN.replaceAll("(?m)^(\\d),", "$1.0,")),
        form(
            "day first",
            CLEAN.replace("1990-03-25", "25.03.1990").replace("2001-07-04", "4/7/2001")),
        form(
            "month first",
            CLEAN.replace("1990-03-25", "3/25/1990").replace("2001-07-04", "07-04-2001")),
        form(
            "month names",
            CLEAN.replace("1990-03-25", "25-Mar-1990").replace("2001-07-04", "\"July 4th, 2001\"")),
        form("yes and no", CLEAN.replace("true", "Yes").replace("false", "NO")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesTheSameRowsInANewAndAnExistingTable(byte[] file) {
    assertThat(load(file, "--key", "id").ok().out()).isEqualTo(TABLE);
    assertThat(rows()).isEqualTo(ROWS);

    sql("TRUNCATE TABLE t").ok();
    assertThat(load(file).ok().out()).isEmpty();
    assertThat(rows()).isEqualTo(ROWS);
  }

  @Test
  void headersMatchInAnyCaseOrderAndSpacing() {
    sql(TABLE).ok();
    load(" Full Name ,ACTIVE,Id\nAda,on,7\n").ok();
    assertThat(rows()).containsExactly("7, 'Ada', NULL, NULL, TRUE");
  }

  @Test
  void standardInputIsReadLikeAFile() throws IOException {
    input = gzip(CLEAN);
    softsql("import", db(), "t", "-").ok();
    assertThat(rows()).isEqualTo(ROWS);
  }

  @Test
  void aCutOffGzipFileLoadsNothing() throws IOException {
    byte[] whole = gzip(CLEAN);
    assertThat(load(Arrays.copyOf(whole, whole.length - 10)).error()).contains("cut off");
    assertThat(csv(".tables")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Москва",
    "gbk,北京",
    "shift_jis,東京タワー",
    "windows-1250,Łódź Wałęsa",
    "x-MacRoman,Zoë Müller",
    "cp850,René"
  })
  void anotherCodePageIsRefusedUntilItIsNamed(String encoding, String city) {
    byte[] file = ("id,city\n1,Rome\n2," + city + "\n").getBytes(Charset.forName(encoding));
    assertThat(load(file).error()).contains("line 3", "--encoding");
    load(file, "--encoding", encoding).ok();
    assertThat(rows()).contains("2, '" + city + "'");
  }

  @Test
  void oneBadByteDoesNotTurnUtf8IntoWindows1252() {
    byte[] file = "id,name\n1,Zoë\n2,Ren?\n".getBytes(UTF_8);
    file[file.length - 2] = (byte) 0xE9;
    assertThat(load(file).error()).contains("line 3", "not UTF-8", "0xE9");
  }

  @Test
  void aWorkbookIsNamedAsSuch() {
    assertThat(load("PK\3\4...").error()).contains("workbook", "save it as CSV");
  }

  /** Leaves the comma inside the quotes, which a space follows. */
  private static String separatedBy(String delimiter) {
    return CLEAN.replaceAll(",(?! )", delimiter);
  }

  private static Named<byte[]> form(String name, String text) {
    return named(name, text.getBytes(UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
