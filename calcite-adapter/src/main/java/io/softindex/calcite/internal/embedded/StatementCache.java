package io.softindex.calcite.internal.embedded;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.syntax.Shape;

/**
 * The statements that ran lately, by their shape, so that texts which differ only in lifted
 * literals are parsed and planned once. Thread-safe.
 *
 * <p>The first lookup, with every literal masked, tells which of them can be lifted. If that is not
 * all of them, a second has the text of the others in its key.
 */
final class StatementCache {
  private static final int MAX_STATEMENTS = 1_000;

  private final Catalog catalog;
  private final Cache<String, Statement> statements =
      CacheBuilder.newBuilder().maximumSize(MAX_STATEMENTS).build();

  StatementCache(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns a statement whose lifted literals are literals of this shape. */
  Statement get(String sql, Shape shape) {
    String masked = shape.key();
    Statement first = statements.getIfPresent(masked);
    if (first == null) {
      first = new Statement(catalog, sql, shape);
      statements.put(masked, first);
      statements.put(shape.key(first.lifted), first);
      return first;
    }
    if (first.lifted.cardinality() == shape.size()) {
      return first;
    }
    Statement statement = statements.getIfPresent(shape.key(first.lifted));
    if (statement == null) {
      statement = new Statement(catalog, sql, shape);
      statements.put(shape.key(statement.lifted), statement);
    }
    return statement;
  }
}
