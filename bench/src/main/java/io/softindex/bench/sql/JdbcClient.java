package io.softindex.bench.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** A JDBC connection, which reuses its statements and closes them with itself. */
final class JdbcClient implements SqlStore.Client {
  private final Connection connection;
  private final Statement plain;

  JdbcClient(Connection connection) throws SQLException {
    this.connection = connection;
    this.plain = connection.createStatement();
  }

  static void bind(PreparedStatement statement, Object[] params) throws SQLException {
    for (int i = 0; i < params.length; i++) {
      if (params[i] instanceof Long number) {
        statement.setLong(i + 1, number);
      } else {
        statement.setString(i + 1, (String) params[i]);
      }
    }
  }

  @Override
  public SqlStore.Prepared prepare(String sql) throws SQLException {
    return new JdbcPrepared(connection.prepareStatement(sql));
  }

  @Override
  public @Nullable String query(String sql) throws SQLException {
    return first(plain.executeQuery(sql));
  }

  @Override
  public long execute(String sql) throws SQLException {
    return plain.executeUpdate(sql);
  }

  private static @Nullable String first(ResultSet rows) throws SQLException {
    try (rows) {
      return rows.next() ? rows.getString(1) : null;
    }
  }

  private record JdbcPrepared(PreparedStatement statement) implements SqlStore.Prepared {
    @Override
    public @Nullable String query(Object[] params) throws SQLException {
      bind(statement, params);
      return first(statement.executeQuery());
    }

    @Override
    public long execute(Object[] params) throws SQLException {
      bind(statement, params);
      return statement.executeUpdate();
    }
  }
}
