package io.softindex.bench.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.schema.Schema;

/** A schema that is loaded directly, and queried through the stock Calcite driver. */
final class DriverStore implements SqlStore {
  private final Schema schema;
  private final Consumer<long[]> loader;
  private final Runnable closer;
  private final List<Connection> connections = new CopyOnWriteArrayList<>();

  private DriverStore(Schema schema, Consumer<long[]> loader, Runnable closer) {
    this.schema = schema;
    this.loader = loader;
    this.closer = closer;
  }

  static DriverStore over(SoftSqlStore soft) {
    return new DriverStore(soft.schema(), soft::load, soft::close);
  }

  static DriverStore over(MapTable table) {
    return new DriverStore(table.schema(), table::load, () -> {});
  }

  @Override
  public void load(long[] ids) {
    loader.accept(ids);
  }

  @Override
  public Client client() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("caseSensitive", "false");
    Connection connection = new Driver().connect("jdbc:calcite:", settings);
    connections.add(connection);
    connection.unwrap(CalciteConnection.class).getRootSchema().add("bench", schema);
    connection.setSchema("bench");
    return new JdbcClient(connection);
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    closer.run();
  }
}
