package io.softindex.sqltests.stock;

import static java.sql.DriverManager.getConnection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreClosedException;
import io.softindex.StoreLockedException;
import io.softindex.StoreReadOnlyException;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.SoftSchemaFactory;
import io.softindex.calcite.UnknownNameException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.calcite.jdbc.CalciteConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How Calcite comes by a file, shares it and lets go of it. */
class ModelTest extends ModelFixture {
  private static final String USERS = "SELECT * FROM users ORDER BY id";

  @Test
  void aConnectionWithCalcitesOwnParserAndDefaultsReadsAndWrites() throws Exception {
    createUsers();
    try (Connection connection = getConnection(url("file: 'kv.db'").replace(SETTINGS, ""))) {
      update(connection, "INSERT INTO \"users\" VALUES (2, 'Bo')");
      assertThat(query(connection, "SELECT \"name\" FROM \"users\" WHERE \"id\" = ?", 2))
          .containsExactly("Bo");
    }
  }

  @Test
  void aUrlCanStandForTheModel() throws Exception {
    createUsers();
    String url =
        "jdbc:calcite:schemaFactory=io.softindex.calcite.SoftSchemaFactory;schema.readOnly=true;"
            + ("schema.file=" + file() + ";" + SETTINGS);
    try (Connection connection = getConnection(url)) {
      assertThat(query(connection, USERS)).containsExactly("1|Ada");
      assertCause(
          StoreReadOnlyException.class, "read-only", () -> update(connection, "DELETE FROM users"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          durability: 'sync' | file is missing
          file: 'kv.db', durability: 'fast' | sync or process, not fast
          file: 'kv.db', readOnly: 'yes' | false or true, not yes
          file: 'kv.db', readonly: true | no operand readonly
          """)
  void aWrongOperandIsNamedAndCreatesNoFile(String operands, String words) {
    assertCause(IllegalArgumentException.class, words, () -> getConnection(url(operands)));
    assertThat(file()).doesNotExist();
  }

  @Test
  void aReadOnlySchemaRefusesWritesEvenWhileAnotherWritesTheFile() throws Exception {
    createUsers();
    try (Connection writer = connect();
        Connection reader = getConnection(url("file: 'kv.db', readOnly: true"))) {
      for (String sql :
          new String[] {
            "INSERT INTO users VALUES (3, 'Cy')",
            "UPDATE users SET name = 'x'",
            "DELETE FROM users WHERE id = 1",
            "TRUNCATE TABLE users",
            "CREATE TABLE t (a INT)"
          }) {
        assertCause(StoreReadOnlyException.class, "read-only", () -> update(reader, sql));
      }
      update(writer, "INSERT INTO users VALUES (2, 'Bo')");
      assertThat(query(reader, USERS)).containsExactly("1|Ada", "2|Bo");
    }
  }

  @Test
  void aModelNeverGetsLessDurabilityThanItAsksFor() throws Exception {
    connect().close();
    assertCause(StoreLockedException.class, "PROCESS", () -> getConnection(url("file: 'kv.db'")));
  }

  @Test
  void manyConnectionsShareAFileAndLoseNoUpdate() throws Exception {
    try (Connection connection = connect()) {
      update(connection, "CREATE TABLE counters (id INT PRIMARY KEY, n INT) AS VALUES (1, 0)");
      Files.createSymbolicLink(directory.resolve("link.db"), file());
      String byLink = url("file: 'link.db', durability: 'process'");
      Callable<Integer> increments = () -> increment(byLink, 250);
      ExecutorService threads = Executors.newFixedThreadPool(4);
      for (Future<Integer> changed : threads.invokeAll(Collections.nCopies(4, increments))) {
        assertThat(changed.get()).isEqualTo(250);
      }
      threads.shutdown();
      assertThat(query(connection, "SELECT n FROM counters")).containsExactly("1000");
    }
  }

  @Test
  void aFileStaysOpenUntilItIsReleased() throws Exception {
    createUsers();
    connect().close();
    assertThatThrownBy(() -> SoftStore.open(file())).isInstanceOf(StoreLockedException.class);
    try (Connection stale = connect()) {
      assertThat(SoftSchemaFactory.release(file())).isTrue();
      assertThat(SoftSchemaFactory.release(file())).isFalse();
      SoftStore.open(file()).close();
      assertCause(StoreClosedException.class, "closed", () -> query(stale, USERS));
    }
    try (Connection fresh = connect()) {
      assertThat(query(fresh, USERS)).containsExactly("1|Ada");
    }
  }

  @Test
  void aDatabaseAndAModelShareAFileUntilBothLetGo() throws Exception {
    createUsers();
    try (Connection connection = connect()) {
      try (SoftDatabase db = SoftDatabase.open(file(), Durability.PROCESS)) {
        db.execute("INSERT INTO users VALUES (2, 'Bo')");
      }
      assertThat(query(connection, USERS)).containsExactly("1|Ada", "2|Bo");
    }
  }

  @Test
  void aDatabasesSchemaJoinsTheUsersOwnCalcite() throws Exception {
    createUsers();
    try (SoftDatabase db = SoftDatabase.open(file());
        Connection connection = getConnection("jdbc:calcite:" + SETTINGS)) {
      connection.unwrap(CalciteConnection.class).getRootSchema().add("kv", db.schema());
      update(connection, "CREATE TABLE kv.names AS SELECT name FROM kv.users");
      db.execute("INSERT INTO names VALUES ('Bo')");
      assertThat(query(connection, "SELECT * FROM kv.names ORDER BY 1"))
          .containsExactly("Ada", "Bo");
      try (ResultSet tables = connection.getMetaData().getTables(null, "kv", "%", null)) {
        assertThat(lines(tables))
            .map(line -> line.split("\\|", -1)[2])
            .containsExactly("names", "users");
      }
    }
  }

  @Test
  void oneTableStandsInAnotherSchemaAndFollowsATruncate() throws Exception {
    createUsers();
    try (Connection whole = connect();
        Connection one = getConnection(tableUrl("table: 'USERS'"))) {
      assertThat(query(one, "SELECT name FROM people WHERE id = 1")).containsExactly("Ada");
      update(whole, "TRUNCATE TABLE users");
      update(one, "INSERT INTO people VALUES (2, 'Bo')");
      assertThat(query(whole, USERS)).containsExactly("2|Bo");
      assertThat(query(one, "SELECT * FROM people")).containsExactly("2|Bo");
    }
  }

  @Test
  void aMissingTableIsNamedAndCreatesNoFile() {
    assertCause(UnknownNameException.class, "no file", () -> getConnection(tableUrl("")));
    assertThat(file()).doesNotExist();
    createUsers();
    assertCause(UnknownNameException.class, "no table people", () -> getConnection(tableUrl("")));
  }

  private String tableUrl(String moreOperands) throws Exception {
    return urlOfSchema(
        "tables: [{name: 'people', type: 'custom', factory: 'io.softindex.calcite.SoftTableFactory',"
            + " operand: {file: 'kv.db', durability: 'process'"
            + (moreOperands.isEmpty() ? "" : ", " + moreOperands)
            + "}}]");
  }

  private void createUsers() {
    try (SoftDatabase db = SoftDatabase.open(file(), Durability.PROCESS)) {
      db.execute("CREATE TABLE users (id INT PRIMARY KEY, name TEXT)");
      db.execute("INSERT INTO users VALUES (1, 'Ada')");
    }
  }

  private static int increment(String url, int times) throws Exception {
    try (Connection connection = getConnection(url);
        PreparedStatement increment =
            connection.prepareStatement("UPDATE counters SET n = n + 1 WHERE id = 1")) {
      int changed = 0;
      for (int i = 0; i < times; i++) {
        changed += increment.executeUpdate();
      }
      return changed;
    }
  }
}
