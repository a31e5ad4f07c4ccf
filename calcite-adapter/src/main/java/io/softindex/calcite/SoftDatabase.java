package io.softindex.calcite;

import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreStats;
import io.softindex.calcite.internal.embedded.Database;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.calcite.schema.Schema;
import org.jspecify.annotations.Nullable;

/**
 * SQL on one file, inside this process and without JDBC. A database is thread-safe: open it once
 * and share it.
 *
 * <pre>{@code
 * try (SoftDatabase db = SoftDatabase.open(path)) {
 *   db.execute("CREATE TABLE users (id BIGINT PRIMARY KEY, name VARCHAR(40) NOT NULL)");
 *   db.execute("INSERT INTO users VALUES (?, ?)", 1L, "Ada");
 *   try (Rows rows = db.query("SELECT name FROM users WHERE id = ?", 1L)) {
 *     for (Row row : rows) {
 *       System.out.println(row.getString("name"));
 *     }
 *   }
 * }
 * }</pre>
 *
 * <p>Outside a {@link Transaction}, each statement commits by itself, whole or not at all. A
 * statement that fails throws a {@link SoftSqlException}.
 */
public interface SoftDatabase extends AutoCloseable {
  /** Creates or recovers the database at {@code path}, with {@link Durability#SYNC}. */
  static SoftDatabase open(Path path) {
    return open(path, Durability.SYNC);
  }

  /**
   * Creates or recovers the database at {@code path}. It fails as {@link SoftStore#open(Path,
   * Durability)} does.
   */
  static SoftDatabase open(Path path, Durability durability) {
    return Database.open(path, durability);
  }

  /** Opens an existing database without changing its file. */
  static SoftDatabase openReadOnly(Path path) {
    return Database.openReadOnly(path);
  }

  /**
   * Runs a statement that is not a query, with a value for each {@code ?}.
   *
   * @return the number of rows inserted, updated or deleted
   */
  long execute(String sql, @Nullable Object... parameters);

  /** Starts a query, with a value for each {@code ?}. */
  Rows query(String sql, @Nullable Object... parameters);

  /** Checks a statement's syntax and names, and keeps it ready to run many times. */
  PreparedSql prepare(String sql);

  /** Starts a transaction. */
  Transaction begin();

  /**
   * Runs {@code work} in a transaction and commits it, again and again while it conflicts with
   * other writers. Any other exception rolls it back. The work should have no effect outside the
   * transaction, and should not end it.
   *
   * @return what the run that committed returned
   * @throws ConflictException after 100 runs
   */
  <T extends @Nullable Object> T inTransaction(Function<Transaction, T> work);

  /** Returns the tables as a schema for another Calcite, usable until this database is closed. */
  Schema schema();

  /** Makes every write acknowledged so far survive power loss. */
  void sync();

  /** Returns the current figures of the file. */
  StoreStats stats();

  /** Writes a consistent copy to a file that does not exist yet. Writers pause meanwhile. */
  void backup(Path copy);

  /** Flushes and releases the file. Open transactions are lost. Closing twice does nothing. */
  @Override
  void close();
}
