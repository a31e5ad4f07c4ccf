package io.softindex.sqltests.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SqllineTest extends ModelFixture {
  @Test
  void sqllineCreatesWritesAndReadsAndItsRowsOutliveItsProcess() throws Exception {
    Path script =
        Files.writeString(
            directory.resolve("script.sql"),
            """
            CREATE TABLE users (id BIGINT PRIMARY KEY, name VARCHAR(40) NOT NULL);
            INSERT INTO users VALUES (1, 'Ada'), (2, '日本'), (3, 'Cy');
            UPDATE users SET name = name || '!' WHERE id = 2;
            DELETE FROM users WHERE id = 3;
            SELECT * FROM users ORDER BY id;
            EXPLAIN PLAN FOR SELECT name FROM users WHERE id = 1;
            !tables
            !columns users
            """);
    Path output = directory.resolve("output.txt");
    Process sqlline =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + directory,
                "-Dfile.encoding=UTF-8",
                "-Dcalcite.default.charset=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "sqlline.SqlLine",
                "-u",
                url("file: 'kv.db'"),
                "--connectInteractionMode=notAskCredentials",
                "--outputformat=csv",
                "--run=" + script)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      sqlline.getOutputStream().close();
      assertThat(sqlline.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      sqlline.destroyForcibly();
    }

    assertThat(Files.readString(output, UTF_8))
        .containsSubsequence(
            "3 rows affected",
            "'1','Ada'",
            "'2','日本!'",
            "SoftLookup",
            "'kv','users','TABLE'",
            "'users','id','-5','BIGINT NOT NULL'");
    assertThat(sqlline.exitValue()).isZero();
    try (SoftDatabase db = SoftDatabase.open(file());
        Rows rows = db.query("SELECT name FROM users ORDER BY id")) {
      assertThat(rows).map(row -> row.getString(0)).containsExactly("Ada", "日本!");
    }
  }
}
