package io.softindex.calcite;

import java.util.Iterator;
import java.util.List;

/**
 * The result of a query, computed as it is read, so reading may throw a {@link SoftSqlException}.
 * For one thread at a time.
 */
public interface Rows extends AutoCloseable, Iterable<Row> {
  /** Returns the name of each column. */
  List<String> columnNames();

  /** Returns the type of each column as SQL spells it, such as {@code DECIMAL(5, 2)}. */
  List<String> columnTypes();

  /** Returns the rows. It can be called once. */
  @Override
  Iterator<Row> iterator();

  /** Ends the query. The rows that were read stay valid. */
  @Override
  void close();
}
