package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.StoreClosedException;
import io.softindex.StoreReadOnlyException;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.Transaction;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.embedded.Database;
import io.softindex.sqltests.tables.DatabaseFixture;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest extends DatabaseFixture {
  @BeforeEach
  void createOneRow() {
    db.execute(
        "CREATE TABLE t (id BIGINT PRIMARY KEY, price DECIMAL(5, 2), raw VARBINARY, born DATE)");
    db.execute("INSERT INTO t VALUES (4294967297, 2, X'0AFF', NULL)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"WHERE id = 4294967297", ""})
  void aRowGivesItsValuesUnchangedOrNotAtAll(String where) {
    Rows rows = db.query("SELECT ID, price AS cost, raw, born FROM t " + where);
    Row row = rows.iterator().next();
    rows.close();

    assertThat(rows.columnNames()).containsExactly("ID", "cost", "raw", "born");
    assertThat(rows.columnTypes()).containsExactly("BIGINT", "DECIMAL(5, 2)", "VARBINARY", "DATE");
    assertThat(row.getLong("id")).isEqualTo(4294967297L);
    assertThat(row.getBigDecimal(0)).isEqualTo("4294967297");
    assertThat(row.getInt("COST")).isEqualTo(2);
    assertThat(row.getDouble(1)).isEqualTo(2.0);
    assertThat(row.getString(1)).isEqualTo("2.00");
    row.getBytes("raw")[0] = 0;
    assertThat(row.getString("raw")).isEqualTo("0aff");
    assertThat(row.isNull("born")).isTrue();
    assertThat(row.getObject("born", LocalDate.class)).isNull();
    assertThatThrownBy(() -> row.getInt(0)).isInstanceOf(BadDataException.class);
    assertThatThrownBy(() -> row.getBoolean(1)).isInstanceOf(BadDataException.class);
    assertThatThrownBy(() -> row.getLong("born")).hasMessageContaining("born is NULL");
    assertThatThrownBy(() -> row.getObject("price")).isInstanceOf(UnknownNameException.class);
    assertThatThrownBy(() -> row.getObject(4)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(rows::iterator).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id = ?", "id >= ?"})
  void aPreparedStatementFollowsItsTableThroughDropAndCreate(String condition) {
    PreparedSql select = db.prepare("SELECT * FROM t WHERE " + condition);
    PreparedSql insert = db.prepare("INSERT INTO t (id) VALUES (?)");
    assertThat(select.query(4294967297L).iterator().hasNext()).isTrue();

    db.execute("TRUNCATE TABLE t");
    assertThat(select.query(4294967297L).iterator().hasNext()).isFalse();
    db.execute("DROP TABLE t");
    assertThatThrownBy(() -> select.query(1L)).isInstanceOf(UnknownNameException.class);
    assertThatThrownBy(() -> insert.execute(1L)).isInstanceOf(UnknownNameException.class);
    db.execute("CREATE TABLE t (name VARCHAR DEFAULT 'new', id INT PRIMARY KEY)");
    insert.execute(1L);

    assertThat(select.query(1L).iterator().next()).hasToString("(new, 1)");
  }

  @Test
  void aScanWhoseTableIsDroppedFailsRatherThanEndsEarly() {
    db.execute("INSERT INTO t (id) VALUES (1), (2)");
    Rows rows = db.query("SELECT id FROM t");
    db.execute("DROP TABLE t");

    assertThatThrownBy(() -> rows.forEach(row -> {})).isInstanceOf(ConflictException.class);
  }

  @Test
  void aRecursiveQueryMayRunBesideItself() {
    PreparedSql upTo =
        db.prepare(
            "WITH RECURSIVE s (i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM s WHERE i < ?)"
                + " SELECT i FROM s");
    Iterator<Row> outer = upTo.query(3).iterator();
    List<Integer> seen = new ArrayList<>();
    outer.forEachRemaining(
        row -> upTo.query(row.getInt(0)).forEach(inner -> seen.add(inner.getInt(0))));

    assertThat(seen).containsExactly(1, 1, 2, 1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id FROM t AS a, t AS b",
        "WITH RECURSIVE s (i) AS (VALUES (1) UNION ALL SELECT 1 - i FROM s) SELECT i FROM s"
      })
  void cancellingEndsTheStatementsUnderWayAndNoLaterOne(String sql) {
    db.execute("INSERT INTO t (id) VALUES (1), (2)");
    Rows rows = db.query(sql);

    ((Database) db).cancel();

    assertThatThrownBy(() -> rows.forEach(row -> {})).isInstanceOf(CancellationException.class);
    assertThat(rows("SELECT id FROM t")).hasSize(3);
  }

  @Test
  void aBackupOpensReadOnlyAndRefusesEveryWrite(@TempDir Path elsewhere) {
    db.backup(elsewhere.resolve("copy.db"));

    try (SoftDatabase copy = SoftDatabase.openReadOnly(elsewhere.resolve("copy.db"))) {
      Row found = copy.inTransaction(tx -> tx.query("SELECT price FROM t").iterator().next());
      assertThat(found).hasToString("(2.00)");
      for (String write :
          List.of("DELETE FROM t WHERE id = 1", "UPDATE t SET id = 1", "DROP TABLE t")) {
        assertThatThrownBy(() -> copy.execute(write)).isInstanceOf(StoreReadOnlyException.class);
      }
    }
  }

  @Test
  void aClosedDatabaseRefusesWhatWasPreparedOrBegunBefore() {
    PreparedSql select = db.prepare("SELECT 1");
    Transaction tx = db.begin();
    tx.execute("DELETE FROM t");

    reopen();

    assertThatThrownBy(select::query).isInstanceOf(StoreClosedException.class);
    assertThatThrownBy(tx::commit).isInstanceOf(StoreClosedException.class);
    assertThat(rows("SELECT id FROM t")).hasSize(1);
  }
}
