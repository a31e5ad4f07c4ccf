package io.softindex.bench.sql;

import io.softindex.bench.harness.Keys;
import java.sql.SQLException;

/**
 * A program that connects to stock Calcite, runs one query on a {@link MapTable}, and prints it.
 */
final class StockCalciteQuery {
  private StockCalciteQuery() {}

  /** Takes the number of rows, and the query. */
  public static void main(String[] args) throws SQLException {
    try (SqlStore store = DriverStore.over(new MapTable())) {
      store.load(Keys.shuffled(Integer.parseInt(args[0])));
      System.out.println(store.client().query(args[1]));
    }
  }
}
