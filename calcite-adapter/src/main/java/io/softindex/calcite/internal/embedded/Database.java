package io.softindex.calcite.internal.embedded;

import io.softindex.Durability;
import io.softindex.StoreClosedException;
import io.softindex.StoreStats;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.Transaction;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.OpenFiles;
import io.softindex.calcite.internal.exec.Committed;
import io.softindex.calcite.internal.exec.TableHandle;
import io.softindex.calcite.internal.plan.SoftSchema;
import io.softindex.calcite.internal.syntax.Shape;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.calcite.schema.Schema;
import org.jspecify.annotations.Nullable;

/** The embedded database, with what the shell needs beyond the public API. */
public final class Database implements SoftDatabase {
  private static final Object[] NO_LITERALS = {};

  private final Catalog catalog;
  private final boolean readOnly;
  private final Runnable release;
  private final Committed committed;
  private final StatementCache cache;

  /** The flag of the statements that start now. Cancelling sets it, and puts a new one here. */
  private volatile AtomicBoolean cancellation = new AtomicBoolean();

  private volatile boolean closed;

  /** Serves SQL on a catalog, and runs {@code release} when it is closed. */
  public Database(Catalog catalog, boolean readOnly, Runnable release) {
    this.catalog = catalog;
    this.readOnly = readOnly;
    this.release = release;
    this.committed = new Committed(catalog);
    this.cache = new StatementCache(catalog);
  }

  /** Creates or recovers a database. */
  public static Database open(Path path, Durability durability) {
    OpenFiles.Lease lease = OpenFiles.forDatabase(path, durability);
    return new Database(lease.catalog(), false, lease::close);
  }

  /** Opens a database for reading. */
  public static Database openReadOnly(Path path) {
    OpenFiles.Lease lease = OpenFiles.forReadOnlyDatabase(path);
    return new Database(lease.catalog(), true, lease::close);
  }

  /** Returns the tables. */
  public Catalog catalog() {
    return catalog;
  }

  /** Makes the statements under way throw {@code CancellationException}, from any thread. */
  public synchronized void cancel() {
    AtomicBoolean underWay = cancellation;
    cancellation = new AtomicBoolean();
    underWay.set(true);
  }

  @Override
  public long execute(String sql, @Nullable Object... parameters) {
    return parse(sql).execute(parameters);
  }

  @Override
  public Rows query(String sql, @Nullable Object... parameters) {
    return parse(sql).query(parameters);
  }

  @Override
  public PreparedSql prepare(String sql) {
    Prepared prepared = parse(sql);
    prepared.check();
    return prepared;
  }

  /** Prepares a statement with no cache and no direct path: the yardstick for those two. */
  public PreparedSql prepareAfresh(String sql) {
    return new Prepared(this, sql, new Statement(catalog, sql, null, false), NO_LITERALS);
  }

  @Override
  public Transaction begin() {
    return new OptimisticTransaction(this);
  }

  @Override
  public <T extends @Nullable Object> T inTransaction(Function<Transaction, T> work) {
    return committed()
        .retrying(
            () -> {
              try (Transaction transaction = begin()) {
                T result = work.apply(transaction);
                transaction.commit();
                return result;
              }
            });
  }

  @Override
  public Schema schema() {
    requireOpen();
    return new SoftSchema(catalog, readOnly);
  }

  @Override
  public void sync() {
    requireOpen();
    catalog.store().sync();
  }

  @Override
  public StoreStats stats() {
    requireOpen();
    return catalog.store().stats();
  }

  @Override
  public void backup(Path copy) {
    requireOpen();
    catalog.store().backup(copy);
  }

  @Override
  public void close() {
    closed = true;
    release.run();
  }

  Prepared parse(String sql) {
    requireOpen();
    Shape shape = Shape.of(sql);
    if (shape == null) {
      return new Prepared(this, sql, new Statement(catalog, sql, null), NO_LITERALS);
    }
    Statement statement = cache.get(sql, shape);
    return new Prepared(this, sql, statement, shape.values(statement.lifted));
  }

  Committed committed() {
    requireOpen();
    return committed;
  }

  AtomicBoolean cancellation() {
    return cancellation;
  }

  /** The store may stay open for a model's sake, so it cannot be left to refuse. */
  void requireOpen() {
    if (closed) {
      throw new StoreClosedException("The database is closed; open it again");
    }
  }

  void requireWritable() {
    if (readOnly) {
      throw TableHandle.readOnly();
    }
  }
}
