package io.softindex.calcite.internal.provider;

import static java.util.Collections.singleton;
import static java.util.Objects.requireNonNull;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.ddl.Ddl;
import io.softindex.calcite.internal.exec.ExtendedContext;
import io.softindex.calcite.internal.parser.Statements;
import java.util.ArrayList;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParser;
import org.jspecify.annotations.Nullable;

/**
 * Runs the query of a CREATE TABLE AS as its connection would, with that connection's schemas,
 * functions and rules. The rows are taken from under JDBC, whose dates pass through a time zone.
 */
record ConnectionQueries(CalcitePrepare.Context context) implements Ddl.QueryRunner {
  @Override
  public Ddl.Result run(SqlNode query) {
    CalcitePrepare.CalciteSignature<Object> plan = prepare(query);
    if (!plan.parameters.isEmpty()) {
      throw new InvalidStatementException(
          "Calcite's driver gives CREATE TABLE AS no parameters; create the table, then INSERT");
    }
    DataContext data = new ExtendedContext(context.getDataContext(), plan.internalParameters);
    return new Ddl.Result(
        requireNonNull(plan.rowType), plan.enumerable(data).select(row -> fields(plan, row)));
  }

  private CalcitePrepare.CalciteSignature<Object> prepare(SqlNode query) {
    CalcitePrepare prepare =
        new CalcitePrepareImpl() {
          @Override
          protected SqlParser createParser(String unused, SqlParser.Config config) {
            return Statements.replay(query);
          }
        };
    return prepare.prepareSql(
        context, CalcitePrepare.Query.of("CREATE TABLE AS"), Object[].class, -1);
  }

  /** A row may be an array, a list, its only value, or an object of another adapter. */
  private static @Nullable Object[] fields(CalcitePrepare.CalciteSignature<?> plan, Object row) {
    return MetaImpl.collect(plan.cursorFactory, singleton(row), new ArrayList<>()).get(0).toArray();
  }
}
