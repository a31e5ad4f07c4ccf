package io.softindex.calcite.internal.ddl;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.catalog.BulkLoad;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.parser.CreateTable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.ddl.SqlDropTable;
import org.apache.calcite.sql.ddl.SqlTruncateTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Runs the statements that change the set of tables. */
public final class Ddl {
  /** Plans the query of a CREATE TABLE AS, in whichever Calcite the statement came through. */
  @FunctionalInterface
  public interface QueryRunner {
    /** Returns the query's columns and rows. */
    Result run(SqlNode query);
  }

  /** The columns of a query, and its rows of internal values, which are read at most once. */
  public record Result(RelDataType rowType, Enumerable<@Nullable Object[]> rows) {}

  private Ddl() {}

  /** Runs a statement on the only schema, and returns the rows that CREATE TABLE AS stored. */
  public static long execute(SqlNode statement, Catalog catalog, QueryRunner queries) {
    SqlIdentifier name = target(statement);
    if (!name.isSimple()) {
      throw new UnknownNameException(
          "There is no schema " + name.skipLast(1) + "; name the table alone");
    }
    return executeIn(statement, catalog, queries);
  }

  /** Does as {@link #execute} in the catalog that the table's qualified name has led to. */
  public static long executeIn(SqlNode statement, Catalog catalog, QueryRunner queries) {
    String name = Util.last(target(statement).names);
    if (statement instanceof CreateTable create) {
      return create.ifNotExists && catalog.find(name) != null
          ? 0
          : create(create, catalog, queries);
    }
    if (statement instanceof SqlDropTable drop) {
      if (!catalog.drop(name) && !drop.ifExists) {
        throw new UnknownNameException("There is no table " + name + " to drop");
      }
    } else {
      catalog.truncate(name);
    }
    return 0;
  }

  /** Returns the name of the table that a statement is about. */
  public static SqlIdentifier target(SqlNode statement) {
    if (statement instanceof CreateTable create) {
      return create.name();
    } else if (statement instanceof SqlDropTable drop) {
      return drop.name;
    } else if (statement instanceof SqlTruncateTable truncate) {
      return truncate.name;
    }
    throw new InvalidStatementException("SET, RESET and ALTER are not supported");
  }

  private static long create(CreateTable create, Catalog catalog, QueryRunner queries) {
    SqlNode query = create.query();
    if (query != null) {
      Result result = queries.run(query);
      return fill(catalog, create.definition(result.rowType()), result);
    }
    if (create.ifNotExists) {
      catalog.createIfAbsent(create.definition(null));
    } else {
      catalog.create(create.definition(null));
    }
    return 0;
  }

  private static long fill(Catalog catalog, TableDefinition table, Result result) {
    QueryValues values = new QueryValues(result.rowType());
    try (BulkLoad load = catalog.loadNew(table, BulkLoad.OnDuplicate.FAIL);
        Enumerator<@Nullable Object[]> rows = result.rows().enumerator()) {
      long count = 0;
      for (; rows.moveNext(); count++) {
        load.add(values.toJava(rows.current()));
      }
      load.commit();
      return count;
    }
  }
}
