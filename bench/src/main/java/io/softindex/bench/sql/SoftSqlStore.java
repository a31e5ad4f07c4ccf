package io.softindex.bench.sql;

import io.softindex.Durability;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.calcite.schema.Schema;
import org.jspecify.annotations.Nullable;

/** A {@link SoftDatabase}. */
final class SoftSqlStore implements SqlStore {
  private final SoftDatabase db;

  SoftSqlStore(Path file, Durability durability) {
    db = SoftDatabase.open(file, durability);
    db.execute(Users.CREATE);
  }

  Schema schema() {
    return db.schema();
  }

  @Override
  public void load(long[] ids) {
    db.prepare(Users.INSERT.sql)
        .executeBatch(
            () -> Arrays.stream(ids).mapToObj(id -> Users.INSERT.params(id, 0)).iterator());
  }

  @Override
  public Client client() {
    return new SoftClient(db);
  }

  @Override
  public void close() {
    db.close();
  }

  private static @Nullable String first(Rows rows) {
    try (rows) {
      Iterator<Row> row = rows.iterator();
      return row.hasNext() ? row.next().getString(0) : null;
    }
  }

  private record SoftClient(SoftDatabase db) implements Client {
    @Override
    public Prepared prepare(String sql) {
      return new SoftPrepared(db.prepare(sql));
    }

    @Override
    public @Nullable String query(String sql) {
      return first(db.query(sql));
    }

    @Override
    public long execute(String sql) {
      return db.execute(sql);
    }
  }

  private record SoftPrepared(PreparedSql statement) implements Prepared {
    @Override
    public @Nullable String query(Object[] params) {
      return first(statement.query(params));
    }

    @Override
    public long execute(Object[] params) {
      return statement.execute(params);
    }
  }
}
