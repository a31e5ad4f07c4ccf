package io.softindex.calcite;

import org.jspecify.annotations.Nullable;

/**
 * Statements that take effect together, over any tables of one database. For one thread at a time.
 *
 * <p>A transaction is optimistic: it locks nothing, sees its own writes, and commits only if every
 * row that it read, and every key that it found absent, is still as it was. A statement that fails
 * leaves the transaction as it was before. CREATE, DROP and TRUNCATE are refused.
 */
public interface Transaction extends AutoCloseable {
  /** Does as {@link SoftDatabase#execute} within this transaction. */
  long execute(String sql, @Nullable Object... parameters);

  /** Does as {@link PreparedSql#execute} within this transaction. */
  long execute(PreparedSql statement, @Nullable Object... parameters);

  /** Starts a query, whose rows can be read until this transaction ends. */
  Rows query(String sql, @Nullable Object... parameters);

  /** Starts a prepared query, whose rows can be read until this transaction ends. */
  Rows query(PreparedSql statement, @Nullable Object... parameters);

  /**
   * Applies every change at once, and ends the transaction either way.
   *
   * @throws ConflictException if another writer got in the way, and so nothing changed
   */
  void commit();

  /** Discards every change and ends the transaction, unless it has ended. */
  void rollback();

  /** Does as {@link #rollback}. */
  @Override
  void close();
}
