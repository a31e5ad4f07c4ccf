package io.softindex.sqltests.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.SoftSchemaFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole product on real data: the registry of MAC prefixes in Debian 12's ieee-data. */
class IeeeRegistryIT {
  private static final Path REGISTRY = Path.of("/usr/share/ieee-data/oui.csv");
  private static final String LOOKUP =
      "SELECT \"Organization Name\" FROM oui WHERE Assignment = '00D0EF'";
  private static final int KILLED = 128 + 9;

  @TempDir Path directory;

  @Test
  void theRegistryIsImportedQueriedAndKeptAcrossAKill() throws Exception {
    Child.needs(REGISTRY);
    assertThat(
            Child.run(
                directory,
                "\"$SOFTSQL\" import mac.db oui "
                    + REGISTRY
                    + " --key Assignment --on-duplicate skip"))
        .contains(
            "\"Assignment\" VARCHAR NOT NULL",
            "duplicate key Assignment '0001C8'",
            "Imported 32527 rows into oui; skipped 3 ");

    try (Child shell = new Child(directory, "exec \"$SOFTSQL\" mac.db --format csv")) {
      shell.type(LOOKUP + ";\n");
      assertThat(shell.await("IGT\n")).isEqualTo("Organization Name\nIGT\n");
      shell.type("EXPLAIN PLAN FOR " + LOOKUP + ";\n");
      shell.await("SoftLookup");
      shell.type("INSERT INTO oui VALUES ('MA-L', 'NEW001', 'Zoë 東京', NULL);\n");
      shell.await("1 row changed");
      shell.type("DELETE FROM oui WHERE Assignment = '002272';\n");
      shell.await("1 row changed");
      assertThat(shell.kill()).isEqualTo(KILLED);
    }

    Path model =
        Files.writeString(
            directory.resolve("model.json"),
            """
            {"version": "1.0", "defaultSchema": "mac", "schemas": [{"name": "mac", "type": "custom",
              "factory": "io.softindex.calcite.SoftSchemaFactory", "operand": {"file": "mac.db"}}]}
            """);
    try (Connection stock =
        DriverManager.getConnection("jdbc:calcite:caseSensitive=false;model=" + model)) {
      assertThat(value(stock, LOOKUP)).isEqualTo("IGT");
      assertThat(value(stock, "EXPLAIN PLAN FOR " + LOOKUP)).contains("SoftLookup");
      assertThat(value(stock, "SELECT COUNT(*) FROM oui")).isEqualTo("32527");
      assertThat(value(stock, LOOKUP.replace("00D0EF", "NEW001"))).isEqualTo("Zoë 東京");
      assertThat(value(stock, "SELECT COUNT(*) FROM oui WHERE Assignment = '002272'"))
          .isEqualTo("0");
      assertThat(value(stock, LOOKUP.replace("00D0EF", "942E63"))).isEqualTo("Finsécur");
      assertThat(
              value(stock, "SELECT \"Organization Address\" FROM oui WHERE Assignment = '94D86B'"))
          .isEqualTo("Henger u.\n2 Veszprém  HU 8200 ");
    } finally {
      SoftSchemaFactory.release(directory.resolve("mac.db"));
    }
  }

  private static String value(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
      return rows.getString(1);
    }
  }
}
