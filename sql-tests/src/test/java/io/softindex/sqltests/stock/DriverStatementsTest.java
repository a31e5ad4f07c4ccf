package io.softindex.sqltests.stock;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.SqlSyntaxException;
import io.softindex.calcite.UnknownNameException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The reads, writes and DDL of the embedded API, through Calcite's driver. */
public class DriverStatementsTest extends ModelFixture {
  /** A row of another adapter, whose generated code needs it to be public. */
  public static final class Order {
    public final int buyer;
    public final String item;

    Order(int buyer, String item) {
      this.buyer = buyer;
      this.item = item;
    }
  }

  /** The schema of that adapter. */
  public static final class Shop {
    public final Order[] orders = {new Order(2, "tea"), new Order(2, "jam"), new Order(9, "ink")};
  }

  private Connection connection;

  @BeforeEach
  void createUsers() throws Exception {
    connection = connect();
    connection
        .unwrap(CalciteConnection.class)
        .getRootSchema()
        .add("shop", new ReflectiveSchema(new Shop()));
    update(connection, "CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(5) DEFAULT '?')");
    update(connection, "INSERT INTO users VALUES (1, 'Ada'), (2, 'Bo')");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  @Test
  void writesGiveExactCountsAndSurviveARelease() throws Exception {
    assertThat(update(connection, "INSERT INTO users (id) VALUES (?)", 3)).isEqualTo(1);
    assertThat(update(connection, "UPDATE users SET id = id + 1")).isEqualTo(3);
    assertThat(update(connection, "INSERT INTO users SELECT id + 10, name FROM users"))
        .isEqualTo(3);
    assertThat(update(connection, "DELETE FROM users WHERE id IN (3, 4, 5, 12)")).isEqualTo(3);
    connection.close();
    release();
    connection = connect();
    assertThat(users()).containsExactly("2|Ada", "13|Bo", "14|?");
  }

  @Test
  void upsertAndMergeReplaceOrAdd() throws SQLException {
    assertThat(update(connection, "UPSERT INTO users VALUES (2, 'Bob'), (3, 'Cy')")).isEqualTo(2);
    assertThat(update(connection, "UPSERT INTO users VALUES (?, ?)", 1, "Al")).isEqualTo(1);
    String merge =
        """
        MERGE INTO users u USING (SELECT buyer, MIN(item) AS item FROM shop.orders GROUP BY buyer) o
        ON u.id = o.buyer
        WHEN MATCHED THEN UPDATE SET name = o.item
        WHEN NOT MATCHED THEN INSERT VALUES (o.buyer, o.item)""";
    assertThat(update(connection, merge)).isEqualTo(2);
    assertThat(users()).containsExactly("1|Al", "2|jam", "3|Cy", "9|ink");
  }

  @Test
  void aFailedStatementLeavesNothing() throws SQLException {
    assertCause(
        ConstraintViolationException.class,
        "users already has a row with id 1",
        () -> update(connection, "INSERT INTO users VALUES (7, 'x'), (1, 'y')"));
    assertThat(users()).containsExactly("1|Ada", "2|Bo");
  }

  @Test
  void aPreparedStatementRunsInBatches() throws SQLException {
    try (PreparedStatement rename =
        connection.prepareStatement("UPDATE users SET name = ? WHERE id = ?")) {
      for (int id = 1; id <= 3; id++) {
        rename.setString(1, "n" + id);
        rename.setInt(2, id);
        rename.addBatch();
      }
      assertThat(rename.executeBatch()).containsExactly(1, 1, 0);
    }
    assertThat(users()).containsExactly("1|n1", "2|n2");
  }

  @Test
  void keysAreLookedUp() throws SQLException {
    assertThat(plan("SELECT name FROM users WHERE id = 1")).contains("SoftLookup");
    assertThat(plan("DELETE FROM users WHERE id IN (1, 2)")).contains("SoftModify", "SoftLookup");
    assertThat(plan("SELECT id FROM users WHERE name = 'Bo'")).contains("SoftScan");
  }

  @Test
  void ourTableJoinsAnotherAdapters() throws SQLException {
    assertThat(
            query(
                connection,
                "SELECT item, name FROM shop.orders LEFT JOIN users ON id = buyer ORDER BY item"))
        .containsExactly("ink|null", "jam|Bo", "tea|Bo");
  }

  @Test
  void createTableAsCopiesFromAnyAdapter() throws SQLException {
    update(connection, "CREATE TABLE orders AS SELECT * FROM shop.orders");
    update(connection, "CREATE TABLE days (day PRIMARY KEY) AS VALUES (DATE '1500-03-01')");
    update(connection, "CREATE TABLE last AS SELECT name FROM users ORDER BY id DESC LIMIT 1");
    assertThat(query(connection, "SELECT * FROM orders, days, last WHERE buyer = 9"))
        .containsExactly("9|ink|1500-03-01|Bo");
  }

  @Test
  void aTableWithoutAKeyIsUpdatedAndDeletedFrom() throws SQLException {
    update(connection, "CREATE TABLE log (key INT, value TEXT)");
    update(connection, "INSERT INTO log VALUES (1, 'a'), (1, 'a'), (2, 'b')");
    assertThat(update(connection, "UPDATE log SET value = 'c' WHERE key != 2")).isEqualTo(2);
    assertThat(update(connection, "DELETE FROM log WHERE key = 2")).isEqualTo(1);
    assertThat(query(connection, "SELECT * FROM log")).containsExactly("1|c", "1|c");
  }

  @Test
  void aPreparedStatementNeverReadsADroppedTablesRows() throws Exception {
    try (Connection other = connect();
        PreparedStatement byId =
            connection.prepareStatement("SELECT name FROM users WHERE id = 1")) {
      update(other, "TRUNCATE TABLE users");
      update(other, "INSERT INTO users VALUES (1, 'New')");
      assertThat(lines(byId.executeQuery())).containsExactly("New");
      update(other, "DROP TABLE kv.users");
      assertCause(UnknownNameException.class, "users", () -> lines(byId.executeQuery()));
      update(other, "CREATE TABLE users (name DATE, id INT PRIMARY KEY)");
      assertCause(RuntimeException.class, "again", () -> lines(byId.executeQuery()));
      assertThat(users()).isEmpty();
    }
  }

  @Test
  void ddlThatCannotRunSaysWhy() {
    assertCause(
        InvalidStatementException.class,
        "not in a soft-index schema",
        () -> update(connection, "DROP TABLE shop.orders"));
    assertCause(
        UnknownNameException.class, "no schema x", () -> update(connection, "DROP TABLE x.users"));
    assertCause(
        InvalidStatementException.class,
        "no parameters",
        () -> update(connection, "CREATE TABLE t AS SELECT * FROM users WHERE id = ?"));
    assertCause(
        SqlSyntaxException.class,
        "column 17",
        () -> update(connection, "CREATE TABLE t (order INT)"));
  }

  private String plan(String sql) throws SQLException {
    return query(connection, "EXPLAIN PLAN FOR " + sql).get(0);
  }

  private List<String> users() throws SQLException {
    return query(connection, "SELECT * FROM users ORDER BY id");
  }
}
