package io.softindex.sqltests.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import io.softindex.calcite.SoftSchemaFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Writes models beside a database file, and connects to them as the documentation says. */
abstract class ModelFixture {
  static final String SETTINGS =
      "parserFactory=io.softindex.calcite.SoftParserFactory;caseSensitive=false;"
          + "unquotedCasing=UNCHANGED";

  @TempDir Path directory;

  @AfterEach
  void release() {
    SoftSchemaFactory.release(file());
  }

  Path file() {
    return directory.resolve("kv.db");
  }

  /** Returns the URL of a model whose schema {@code kv} has these operands. */
  String url(String operands) throws IOException {
    return urlOfSchema(
        "type: 'custom', factory: 'io.softindex.calcite.SoftSchemaFactory', operand: {%s}"
            .formatted(operands));
  }

  String urlOfSchema(String members) throws IOException {
    Path model = Files.createTempFile(directory, "model", ".json");
    Files.writeString(
        model, "{version: '1.0', defaultSchema: 'kv', schemas: [{name: 'kv', " + members + "}]}");
    return "jdbc:calcite:model=" + model + ";" + SETTINGS;
  }

  Connection connect() throws IOException, SQLException {
    return DriverManager.getConnection(url("file: 'kv.db', durability: 'process'"));
  }

  static int update(Connection connection, String sql, Object... parameters) throws SQLException {
    if (parameters.length == 0) {
      try (Statement statement = connection.createStatement()) {
        return statement.executeUpdate(sql);
      }
    }
    try (PreparedStatement statement = prepare(connection, sql, parameters)) {
      return statement.executeUpdate();
    }
  }

  /** Returns each row as its values with bars between them. */
  static List<String> query(Connection connection, String sql, Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, parameters)) {
      return lines(statement.executeQuery());
    }
  }

  static List<String> lines(ResultSet rows) throws SQLException {
    List<String> lines = new ArrayList<>();
    while (rows.next()) {
      StringJoiner line = new StringJoiner("|");
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        line.add(rows.getString(i));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  /** The driver wraps what we throw in exceptions of its own. */
  static void assertCause(Class<? extends Throwable> type, String words, ThrowingCallable call) {
    Throwable thrown = catchThrowable(call);
    assertThat(thrown).as("a failure that says " + words).isNotNull();
    assertThat(Throwables.getCausalChain(thrown))
        .anySatisfy(cause -> assertThat(cause).isInstanceOf(type).hasMessageContaining(words));
  }

  private static PreparedStatement prepare(Connection connection, String sql, Object[] parameters)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }
}
