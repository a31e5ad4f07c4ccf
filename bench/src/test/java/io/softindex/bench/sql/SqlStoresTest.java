package io.softindex.bench.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.softindex.Durability;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlStoresTest {
  private final long[] present = LongStream.range(0, Burst.STATEMENTS).toArray();
  private final long[] absent = LongStream.of(present).map(id -> id + 1000).toArray();

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"soft", "h2", "sqlite"})
  void oneClientSeesWhatAnotherWrote(String name) throws SQLException {
    try (SqlStore store = loaded(name, 2)) {
      SqlStore.Client writer = store.client();
      SqlStore.Prepared select = store.client().prepare(Users.SELECT.sql);

      assertThat(writer.prepare(Users.INSERT.sql).execute(Users.INSERT.params(1000, 1))).isOne();
      assertThat(writer.execute(Users.UPDATE.withLiterals(Users.UPDATE.params(7, 2)))).isOne();
      assertThat(writer.execute("DELETE FROM users WHERE id = 8")).isOne();
      assertThat(writer.execute("DELETE FROM users WHERE id = 8")).isZero();

      assertThat(select.query(new Object[] {1000L})).isEqualTo("user 1000 rev 1001");
      assertThat(select.query(new Object[] {7L})).isEqualTo("user 7 rev 1002");
      assertThat(select.query(new Object[] {8L})).isNull();
      assertThat(select.query(new Object[] {9L})).isEqualTo("user 9 rev 1000");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"softUnderDriver", "mapUnderDriver"})
  void stockDriverLooksRowsUp(String name) throws SQLException {
    try (SqlStore store = loaded(name, 1)) {
      SqlStore.Client client = store.client();
      SqlStore.Prepared select = client.prepare(Users.SELECT.sql);

      assertThat(select.query(new Object[] {7L})).isEqualTo("user 7 rev 1000");
      assertThat(select.query(new Object[] {1000L})).isNull();
      assertThat(client.query("SELECT name FROM users WHERE id = 8")).isEqualTo("user 8 rev 1000");
      assertThat(client.query("EXPLAIN PLAN FOR " + Users.SELECT.sql)).contains("Lookup");
    }
  }

  @Test
  void burstsLeaveTheTableWithTheRowsItHad() throws SQLException {
    try (SqlStore store = loaded("sqlite", 1)) {
      SqlStore.Client client = store.client();
      Burst burst = new Burst(client, present, absent, 1);
      for (Users kind : Users.values()) {
        for (boolean literals : new boolean[] {false, true}) {
          burst.plan(kind, literals);
          burst.run();
          burst.finish();
        }
      }
      assertThat(client.query("SELECT COUNT(*) || ' up to ' || MAX(id) FROM users"))
          .isEqualTo("256 up to 255");
    }
  }

  @ParameterizedTest
  @EnumSource
  void burstFailsOnADatabaseThatDoesNothing(Users kind) throws SQLException {
    try (SqlStore store = loaded("sqlite", 1)) {
      Burst burst = new Burst(new Pretending(store.client()), present, absent, 1);
      burst.plan(kind, true);
      burst.run();
      // Putting back a row that was never deleted is refused by the database itself.
      assertThatException()
          .isThrownBy(burst::finish)
          .withMessageMatching(".*(statements hit|UNIQUE).*");
    }
  }

  /** Acknowledges statements with literals, and runs none of them. */
  private record Pretending(SqlStore.Client honest) implements SqlStore.Client {
    @Override
    public SqlStore.Prepared prepare(String sql) throws SQLException {
      return honest.prepare(sql);
    }

    @Override
    public String query(String sql) {
      return "user";
    }

    @Override
    public long execute(String sql) {
      return 1;
    }
  }

  private SqlStore loaded(String name, int clients) throws SQLException {
    SqlStore store = SqlStore.create(name, directory, Durability.PROCESS, clients);
    store.load(present);
    return store;
  }
}
