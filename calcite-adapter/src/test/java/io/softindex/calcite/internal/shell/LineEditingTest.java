package io.softindex.calcite.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.calcite.internal.embedded.Database;
import java.nio.file.Path;
import java.util.List;
import org.jline.reader.EOFError;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the prompt asks for another line, and what Tab offers. */
class LineEditingTest extends ShellFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 1",
        "SELECT ';",
        "SELECT \"a;",
        "SELECT 1 -- ;",
        "/* ;",
        "SELECT 1; SELECT"
      })
  void anUnfinishedStatementAsksForMore(String line) {
    assertThatThrownBy(() -> parse(line, ParseContext.ACCEPT_LINE)).isInstanceOf(EOFError.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-- note", ".read it's", "SELECT 'a\\'; -- done", "SELECT\n1;"})
  void aFinishedOneIsAccepted(String line) {
    assertThat(parse(line, ParseContext.ACCEPT_LINE).line()).isEqualTo(line);
  }

  @Test
  void tabOffersWhatFitsThePlace() {
    sql("CREATE TABLE users (\"full name\" VARCHAR, fee INT); CREATE TABLE files (folder VARCHAR)")
        .ok();
    assertThat(offers(".t")).containsExactly(".tables", ".timer");
    assertThat(offers("sel")).containsExactly("select");
    assertThat(offers("SELECT * FROM f")).containsExactly("files");
    assertThat(offers("SELECT * FROM users WHERE users.f")).containsExactly("\"full name\"", "fee");
    assertThat(offers("SELECT \"fo")).containsExactly("\"folder\"");
  }

  private List<String> offers(String line) {
    TypedLine typed = parse(line, ParseContext.COMPLETE);
    try (Database database = Database.openReadOnly(Path.of(db()))) {
      return new Completion(database.catalog())
          .words(typed)
          .filter(word -> word.startsWith(typed.word()))
          .map(word -> typed.escape(word, true).toString())
          .toList();
    }
  }

  private static TypedLine parse(String line, ParseContext context) {
    return (TypedLine) new TypedLine.Splitter().parse(line, line.length(), context);
  }
}
