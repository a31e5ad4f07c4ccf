package io.softindex.calcite;

import org.jspecify.annotations.Nullable;

/**
 * A statement that is ready to run. It is thread-safe, holds nothing that needs closing, and stays
 * right when its tables are dropped or created again.
 *
 * <p>A parameter acts as a literal of its own type would: {@code 1.5} equals no INTEGER.
 */
public interface PreparedSql {
  /** Returns whether the statement gives rows, and so is run by {@link #query}. */
  boolean isQuery();

  /** Returns how many {@code ?} the statement has. */
  int parameterCount();

  /** Starts the query, with a value for each {@code ?}. */
  Rows query(@Nullable Object... parameters);

  /**
   * Runs the statement, with a value for each {@code ?}.
   *
   * @return the number of rows inserted, updated or deleted
   */
  long execute(@Nullable Object... parameters);

  /**
   * Runs the statement for each array of parameters in turn, all in one transaction. The arrays are
   * not kept; they are iterated over again if another writer gets in the way.
   *
   * @return the total number of rows inserted, updated or deleted
   */
  long executeBatch(Iterable<@Nullable Object[]> parameters);
}
