package io.softindex.sqltests.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import io.softindex.sqltests.evidence.RandomStatements.Sql;
import io.softindex.sqltests.evidence.RandomStatements.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The properties {@code h2.seed} and {@code h2.rounds} give another run, or a longer one. */
class H2ComparisonTest {
  private static final long SEED = Long.getLong("h2.seed", 1);
  private static final int ROUNDS = Integer.getInteger("h2.rounds", 4);
  private static final int STATEMENTS_PER_ROUND = 100;

  /** A statement can break several rules, and which is noticed first is not fixed. */
  private static final List<String> REFUSED = List.of("refused");

  @Test
  void randomStatementsGiveWhatH2GivesAcrossReopens(@TempDir Path directory) throws SQLException {
    System.out.println("Comparing with H2, seed " + SEED);
    RandomStatements statements = new RandomStatements(new Random(SEED));
    int withEffect = 0;
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
      for (int round = 0; round <= ROUNDS; round++) {
        try (SoftDatabase db = SoftDatabase.open(directory.resolve("t.db"), Durability.PROCESS)) {
          for (Table table : RandomStatements.TABLES) {
            String create = "CREATE TABLE IF NOT EXISTS %s (%s)";
            compare(db, h2, plain(create.formatted(table.name(), table.definition())));
            compareContents(db, h2, table);
          }
          for (int i = 0; round < ROUNDS && i < STATEMENTS_PER_ROUND; i++) {
            List<String> outcome = compare(db, h2, statements.next());
            withEffect += List.of(REFUSED, List.of(), List.of("0")).contains(outcome) ? 0 : 1;
          }
        }
      }
    }
    assertThat(withEffect)
        .as("statements that found or changed rows")
        .isGreaterThan(ROUNDS * STATEMENTS_PER_ROUND / 3);
  }

  private static void compareContents(SoftDatabase db, Connection h2, Table table)
      throws SQLException {
    compare(db, h2, plain("SELECT * FROM " + table.name()));
  }

  private static List<String> compare(SoftDatabase db, Connection h2, Sql sql) throws SQLException {
    List<String> expected = run(h2, sql);
    List<String> actual = run(db, sql);
    assertThat(sql.ordered() ? actual : actual.stream().sorted().toList())
        .as("seed %d: %s", SEED, sql)
        .isEqualTo(sql.ordered() ? expected : expected.stream().sorted().toList());
    if (!sql.isQuery()) {
      for (Table table : RandomStatements.TABLES) {
        if (sql.text().matches("(\\w+ INTO|UPDATE|DELETE FROM) " + table.name() + " .*")) {
          compareContents(db, h2, table);
        }
      }
    }
    return actual;
  }

  private static List<String> run(SoftDatabase db, Sql sql) {
    Object[] parameters = sql.parameters().toArray();
    try {
      if (!sql.isQuery()) {
        return List.of(Long.toString(db.execute(sql.text(), parameters)));
      }
      List<String> lines = new ArrayList<>();
      try (Rows rows = db.query(sql.text(), parameters)) {
        for (Row row : rows) {
          StringJoiner line = new StringJoiner("|");
          for (int i = 0; i < rows.columnNames().size(); i++) {
            line.add(render(row.getObject(i)));
          }
          lines.add(line.toString());
        }
      }
      return lines;
    } catch (BadDataException | ConstraintViolationException e) {
      return REFUSED;
    } catch (RuntimeException e) {
      throw new AssertionError("seed " + SEED + ": " + sql, e);
    }
  }

  private static List<String> run(Connection h2, Sql sql) throws SQLException {
    try (PreparedStatement statement = h2.prepareStatement(sql.forH2())) {
      for (int i = 0; i < sql.parameters().size(); i++) {
        statement.setObject(i + 1, sql.parameters().get(i));
      }
      if (!statement.execute()) {
        return List.of(Long.toString(statement.getUpdateCount()));
      }
      List<String> lines = new ArrayList<>();
      for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
        StringJoiner line = new StringJoiner("|");
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          line.add(render(rows.getObject(i)));
        }
        lines.add(line.toString());
      }
      return lines;
    } catch (SQLDataException | SQLIntegrityConstraintViolationException e) {
      return REFUSED;
    }
  }

  /** The two type their results differently, so numbers are compared by value. */
  private static String render(Object value) {
    if (value instanceof Number) {
      return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }
    return value instanceof String ? "'" + value + "'" : String.valueOf(value);
  }

  private static Sql plain(String text) {
    return new Sql(text, false, List.of());
  }
}
