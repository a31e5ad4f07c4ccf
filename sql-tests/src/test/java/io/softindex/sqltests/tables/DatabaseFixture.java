package io.softindex.sqltests.tables;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.SoftException;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty database. */
public abstract class DatabaseFixture {
  @TempDir protected Path directory;
  protected SoftDatabase db;

  @BeforeEach
  protected void open() {
    db = SoftDatabase.open(directory.resolve("t.db"), Durability.PROCESS);
  }

  @AfterEach
  protected void close() {
    db.close();
  }

  protected void reopen() {
    close();
    open();
  }

  protected List<List<Object>> rows(String sql, Object... parameters) {
    List<List<Object>> all = new ArrayList<>();
    try (Rows rows = db.query(sql, parameters)) {
      for (Row row : rows) {
        Object[] values = new Object[rows.columnNames().size()];
        Arrays.setAll(values, row::getObject);
        all.add(row(values));
      }
    }
    return all;
  }

  protected void assertRefused(
      Class<? extends SoftException> type, String words, String sql, Object... parameters) {
    assertThatThrownBy(
            () -> {
              if (sql.startsWith("SELECT")) {
                rows(sql, parameters);
              } else {
                db.execute(sql, parameters);
              }
            })
        .isInstanceOf(type)
        .hasMessageContaining(words);
  }

  protected static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }
}
