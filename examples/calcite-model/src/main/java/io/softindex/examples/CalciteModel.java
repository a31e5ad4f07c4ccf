package io.softindex.examples;

import io.softindex.calcite.SoftSchemaFactory;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Stock Calcite joins a table of ours with one in H2. The file model.json names both sources. */
public final class CalciteModel {
  private static final String URL =
      "jdbc:calcite:model=model.json"
          + ";parserFactory=io.softindex.calcite.SoftParserFactory" // For CREATE and DROP TABLE.
          + ";caseSensitive=false;unquotedCasing=UNCHANGED";

  private static final String REVENUE =
      """
      SELECT p.name, SUM(o.quantity * p.price) AS revenue
      FROM sales.orders o JOIN kv.products p ON p.sku = o.sku
      GROUP BY p.name
      ORDER BY revenue DESC
      """;

  private CalciteModel() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(URL);
        Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE IF EXISTS products");
      statement.execute(
          "CREATE TABLE products (sku VARCHAR(20) PRIMARY KEY, name TEXT, price DECIMAL(8, 2))");
      statement.execute(
          "INSERT INTO products VALUES ('tea', 'Green tea', 4.50), ('mug', 'Mug', 9.00)");

      try (ResultSet rows = statement.executeQuery(REVENUE)) {
        while (rows.next()) {
          System.out.println(rows.getString("name") + ": " + rows.getBigDecimal("revenue"));
        }
      }
    } finally {
      SoftSchemaFactory.release(Path.of("products.db")); // Calcite never closes a schema.
    }
  }
}
