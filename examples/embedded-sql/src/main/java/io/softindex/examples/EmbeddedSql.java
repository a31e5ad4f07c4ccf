package io.softindex.examples;

import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import java.math.BigDecimal;
import java.nio.file.Path;

/** Tables, prepared statements, a transaction and a typed error, without JDBC. */
public final class EmbeddedSql {
  private static final Path FILE = Path.of("bank.db");

  private EmbeddedSql() {}

  public static void main(String[] arguments) {
    try (SoftDatabase db = SoftDatabase.open(FILE)) {
      openAccounts(db);
      transfer(db, 1, 2, new BigDecimal("12.50"));
    }

    try (SoftDatabase db = SoftDatabase.openReadOnly(FILE);
        Rows rows = db.query("SELECT holder, balance FROM accounts ORDER BY holder")) {
      for (Row row : rows) {
        System.out.println(row.getString("holder") + " has " + row.getBigDecimal("balance"));
      }
    }
  }

  private static void openAccounts(SoftDatabase db) {
    db.execute("DROP TABLE IF EXISTS accounts");
    db.execute(
        """
        CREATE TABLE accounts (
          id BIGINT PRIMARY KEY,
          holder VARCHAR(40) NOT NULL,
          balance DECIMAL(12, 2) NOT NULL DEFAULT 100)
        """);
    PreparedSql open = db.prepare("INSERT INTO accounts (id, holder) VALUES (?, ?)");
    open.execute(1, "Ada");
    open.execute(2, "Grace");
    try {
      open.execute(2, "Edsger");
    } catch (ConstraintViolationException e) {
      System.out.println("Account 2 is taken");
    }
  }

  /** Both rows change or neither does. A conflict with another writer runs the lambda again. */
  private static void transfer(SoftDatabase db, long from, long to, BigDecimal amount) {
    PreparedSql add = db.prepare("UPDATE accounts SET balance = balance + ? WHERE id = ?");
    long changed =
        db.inTransaction(
            transaction ->
                transaction.execute(add, amount.negate(), from)
                    + transaction.execute(add, amount, to));
    System.out.println("Moved " + amount + " between " + changed + " accounts");
  }
}
