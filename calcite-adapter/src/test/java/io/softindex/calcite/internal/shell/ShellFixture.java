package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jline.terminal.spi.SystemStream;
import org.junit.jupiter.api.io.TempDir;

/** Calls the command in this process, on a database in a directory of the test's own. */
abstract class ShellFixture {
  @TempDir Path directory;

  final Set<SystemStream> terminals = EnumSet.noneOf(SystemStream.class);
  byte[] input = {};

  record Outcome(int status, String out, String err) {
    Outcome ok() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** Returns the message of a failure, which must come without a stack trace. */
    String error() {
      assertThat(status).as(out + err).isEqualTo(1);
      assertThat(err).doesNotContain("Exception", "\tat ");
      return err;
    }
  }

  String db() {
    return directory.resolve("test.db").toString();
  }

  Outcome softsql(String... arguments) {
    return softsql(new ByteArrayOutputStream(), arguments);
  }

  Outcome softsql(OutputStream out, String... arguments) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Streams(new ByteArrayInputStream(input), out, err, terminals::contains), arguments);
    return new Outcome(
        status,
        out instanceof ByteArrayOutputStream bytes ? bytes.toString(UTF_8) : "",
        err.toString(UTF_8));
  }

  Outcome sql(String statements, String... flags) {
    return softsql(with(flags, db(), "-e", statements));
  }

  String csv(String statements) {
    return sql(statements, "--format", "csv").ok().out();
  }

  /** Returns the rows of table t as a dump spells them, in the order of their text. */
  List<String> rows() {
    String start = "INSERT INTO \"t\" VALUES (";
    return sql(".dump t")
        .ok()
        .out()
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length(), line.length() - ");".length()))
        .sorted()
        .toList();
  }

  /** Imports into table t. */
  Outcome load(String text, String... flags) {
    return load(text.getBytes(UTF_8), flags);
  }

  Outcome load(byte[] content, String... flags) {
    return softsql(with(flags, "import", db(), "t", file("data.csv", content)));
  }

  String file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  String file(String name, byte[] content) {
    try {
      return Files.write(directory.resolve(name), content).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String[] with(String[] flags, String... arguments) {
    return Stream.concat(Stream.of(arguments), Stream.of(flags)).toArray(String[]::new);
  }
}
