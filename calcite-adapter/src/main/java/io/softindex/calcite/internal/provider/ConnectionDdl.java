package io.softindex.calcite.internal.provider;

import io.softindex.StoreReadOnlyException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.ddl.Ddl;
import io.softindex.calcite.internal.plan.SoftSchema;
import java.util.List;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.server.DdlExecutor;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Runs DDL that came through Calcite's driver, in the schema that the table's name leads to. */
public final class ConnectionDdl implements DdlExecutor {
  @Override
  public void executeDdl(CalcitePrepare.Context context, SqlNode statement) {
    SoftSchema schema = schemaOf(Ddl.target(statement), context);
    if (schema.isReadOnly()) {
      throw new StoreReadOnlyException("The schema is read-only; open its file for writing");
    }
    Ddl.executeIn(statement, schema.catalog(), new ConnectionQueries(context));
  }

  private static SoftSchema schemaOf(SqlIdentifier table, CalcitePrepare.Context context) {
    List<String> path = table.isSimple() ? context.getDefaultSchemaPath() : table.skipLast(1).names;
    CalciteSchema found = context.getRootSchema();
    for (String name : path) {
      found = found.getSubSchema(name, context.config().caseSensitive());
      if (found == null) {
        throw new UnknownNameException("There is no schema " + String.join(".", path));
      }
    }
    if (found.schema instanceof SoftSchema ours) {
      return ours;
    }
    throw new InvalidStatementException(
        table + " is not in a soft-index schema; put the name of one before the table's");
  }
}
