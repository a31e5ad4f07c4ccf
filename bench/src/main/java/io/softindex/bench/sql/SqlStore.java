package io.softindex.bench.sql;

import io.softindex.Durability;
import java.nio.file.Path;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A database under measurement, with the {@link Users} table. Each statement commits by itself. */
interface SqlStore extends AutoCloseable {
  /**
   * Creates the database in the directory, with its table empty.
   *
   * @param name {@code soft}, {@code h2} or {@code sqlite}; or, for queries through the stock
   *     Calcite driver, {@code softUnderDriver} or {@code mapUnderDriver}
   * @param clients how many threads will use it
   */
  static SqlStore create(String name, Path directory, Durability durability, int clients)
      throws SQLException {
    Path file = directory.resolve(name);
    return switch (name) {
      case "soft" -> new SoftSqlStore(file, durability);
      case "h2" -> JdbcStore.h2(file, durability);
      case "sqlite" -> JdbcStore.sqlite(file, durability, clients);
      case "softUnderDriver" -> DriverStore.over(new SoftSqlStore(file, durability));
      case "mapUnderDriver" -> DriverStore.over(new MapTable());
      default -> throw new IllegalArgumentException("no database is called " + name);
    };
  }

  /** Inserts a row for each id, in this order and in one transaction. */
  void load(long[] ids) throws SQLException;

  /** Returns a new way in, for one thread. It ends with the database. */
  Client client() throws SQLException;

  @Override
  void close() throws SQLException;

  /** One thread's connection. */
  interface Client {
    Prepared prepare(String sql) throws SQLException;

    /** Returns the first column of the first row, or null if there is no row. */
    @Nullable String query(String sql) throws SQLException;

    /** Returns the number of rows changed. */
    long execute(String sql) throws SQLException;
  }

  /** A statement with parameters, which are longs and strings. */
  interface Prepared {
    /** Returns the first column of the first row, or null if there is no row. */
    @Nullable String query(Object[] params) throws SQLException;

    /** Returns the number of rows changed. */
    long execute(Object[] params) throws SQLException;
  }
}
