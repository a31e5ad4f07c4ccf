package io.softindex.calcite.internal.embedded;

import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Rows;
import io.softindex.calcite.Transaction;
import io.softindex.calcite.internal.exec.Staging;
import io.softindex.calcite.internal.result.ResultRows;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements that share one batch. */
final class OptimisticTransaction implements Transaction {
  private final Database database;
  private final Staging staging;

  /** Queries that still read through the batch. */
  private final List<ResultRows> running = new ArrayList<>();

  private boolean ended;

  OptimisticTransaction(Database database) {
    this.database = database;
    this.staging = database.committed().begin();
  }

  @Override
  public long execute(String sql, @Nullable Object... parameters) {
    return execute(database.parse(sql), parameters);
  }

  @Override
  public long execute(PreparedSql statement, @Nullable Object... parameters) {
    Prepared prepared = ours(statement);
    if (!running.isEmpty()) { // A query must not meet the writes that are made while it is read.
      running.stream().filter(ResultRows::isRunning).forEach(ResultRows::finish);
      running.clear();
    }
    try {
      return prepared.execute(staging, parameters);
    } finally {
      if (staging.isTorn()) {
        rollback();
      }
    }
  }

  @Override
  public Rows query(String sql, @Nullable Object... parameters) {
    return query(database.parse(sql), parameters);
  }

  @Override
  public Rows query(PreparedSql statement, @Nullable Object... parameters) {
    ResultRows rows = ours(statement).query(staging, parameters);
    if (rows.isRunning()) {
      running.removeIf(earlier -> !earlier.isRunning());
      running.add(rows);
    }
    return rows;
  }

  @Override
  public void commit() {
    requireActive();
    try {
      staging.commit();
    } finally {
      rollback();
    }
  }

  @Override
  public void rollback() {
    ended = true;
    running.stream().filter(ResultRows::isRunning).forEach(ResultRows::close);
    running.clear();
    staging.close();
  }

  @Override
  public void close() {
    rollback();
  }

  private Prepared ours(PreparedSql statement) {
    requireActive();
    if (statement instanceof Prepared prepared && prepared.database == database) {
      return prepared;
    }
    throw new IllegalArgumentException("The statement was prepared by another database");
  }

  private void requireActive() {
    database.requireOpen();
    if (ended) {
      throw new IllegalStateException("This transaction has ended; begin another");
    }
  }
}
