package io.softindex.calcite.internal.embedded;

import io.softindex.IndexDroppedException;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftSqlException;
import io.softindex.calcite.internal.embedded.Statement.Sort;
import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.Reads;
import io.softindex.calcite.internal.exec.Staging;
import io.softindex.calcite.internal.result.Plan;
import io.softindex.calcite.internal.result.ResultRows;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One text: the statement that it shares with others of its shape, and its own literals. */
final class Prepared implements PreparedSql {
  final Database database;

  private final String sql;
  private final Statement statement;
  private final Object[] literals;

  Prepared(Database database, String sql, Statement statement, Object[] literals) {
    this.database = database;
    this.sql = sql;
    this.statement = statement;
    this.literals = literals;
  }

  @Override
  public boolean isQuery() {
    return statement.sort == Sort.QUERY || statement.sort == Sort.EXPLAIN;
  }

  @Override
  public int parameterCount() {
    return statement.parameterCount();
  }

  @Override
  public Rows query(@Nullable Object... parameters) {
    while (true) {
      long version = database.catalog().version();
      try {
        return query(database.committed(), parameters);
      } catch (SoftSqlException e) {
        rethrowUnlessTablesChanged(e, version);
      }
    }
  }

  @Override
  public long execute(@Nullable Object... parameters) {
    if (statement.sort == Sort.DEFINITION) {
      database.requireWritable();
      return statement.define(database.committed(), arguments(parameters), database.cancellation());
    }
    while (true) {
      long version = database.catalog().version();
      try {
        return execute(database.committed(), parameters);
      } catch (SoftSqlException e) {
        rethrowUnlessTablesChanged(e, version);
      }
    }
  }

  @Override
  public long executeBatch(Iterable<@Nullable Object[]> parameters) {
    requireWrite();
    return database.committed().atomically(new BatchRun(parameters));
  }

  /** A statement that lost a race with DROP or TRUNCATE had no effect, and so can run again. */
  private void rethrowUnlessTablesChanged(SoftSqlException failure, long version) {
    if (database.catalog().version() == version) {
      throw failure;
    }
  }

  void check() {
    try {
      statement.check();
    } catch (SoftSqlException e) {
      unshared(e).check();
    }
  }

  ResultRows query(Access access, @Nullable Object @Nullable [] parameters) {
    if (statement.sort != Sort.QUERY) {
      return explain(parameters);
    }
    @Nullable Object[] arguments = arguments(parameters);
    AtomicBoolean cancelled = database.cancellation();
    try {
      return ((Plan.Query) plan(arguments, cancelled)).start(access, arguments, cancelled);
    } catch (IndexDroppedException e) {
      throw Staging.tableGone();
    }
  }

  long execute(Access access, @Nullable Object @Nullable [] parameters) {
    requireWrite();
    @Nullable Object[] arguments = arguments(parameters);
    AtomicBoolean cancelled = database.cancellation();
    try {
      return ((Plan.Change) plan(arguments, cancelled)).run(access, arguments, cancelled);
    } catch (IndexDroppedException e) {
      throw Staging.tableGone();
    }
  }

  private ResultRows explain(@Nullable Object @Nullable [] parameters) {
    if (statement.sort != Sort.EXPLAIN) {
      throw new InvalidStatementException("This statement gives no rows; run it with execute");
    }
    boolean unbound = parameters != null && parameters.length == 0;
    return statement.explain(unbound ? null : arguments(parameters), database.cancellation());
  }

  private void requireWrite() {
    if (statement.sort != Sort.WRITE) {
      throw new InvalidStatementException(
          isQuery()
              ? "This statement gives rows; run it with query"
              : "CREATE, DROP and TRUNCATE cannot be part of a transaction or a batch;"
                  + " run them by themselves");
    }
    database.requireWritable();
  }

  private Plan plan(@Nullable Object[] arguments, AtomicBoolean cancelled) {
    try {
      return statement.plan(arguments, cancelled);
    } catch (SoftSqlException e) {
      return unshared(e).plan(arguments, cancelled);
    }
  }

  /** A shared statement's errors point into another text, so this text has to fail by itself. */
  private Statement unshared(SoftSqlException failure) {
    if (literals.length == 0) {
      throw failure;
    }
    return new Statement(database.catalog(), sql, null);
  }

  /** Java passes a lone {@code null} as no array at all. */
  private @Nullable Object[] arguments(@Nullable Object @Nullable [] given) {
    @Nullable Object[] parameters = given == null ? new Object[1] : given;
    if (parameters.length != statement.parameterCount()) {
      throw new InvalidStatementException(
          "The statement has "
              + statement.parameterCount()
              + " ?, but the number of values given is "
              + parameters.length);
    }
    if (literals.length == 0 || parameters.length == 0) {
      return literals.length == 0 ? parameters : literals;
    }
    @Nullable Object[] all =
        Arrays.copyOf(parameters, parameters.length + literals.length, Object[].class);
    System.arraycopy(literals, 0, all, parameters.length, literals.length);
    return all;
  }

  /** The attempts at one batch. Parameters that cannot be had twice must not pass for fewer. */
  private final class BatchRun implements ToLongFunction<Staging> {
    private final Iterable<@Nullable Object[]> parameters;
    private final AtomicBoolean cancelled = database.cancellation();
    private @Nullable Iterator<@Nullable Object[]> used;
    private long mostSeen;

    BatchRun(Iterable<@Nullable Object[]> parameters) {
      this.parameters = parameters;
    }

    @Override
    public long applyAsLong(Staging staging) {
      long changed = 0;
      long seen = 0;
      for (Iterator<@Nullable Object[]> each = start(); each.hasNext(); ) {
        Reads.checkCancelled(cancelled);
        mostSeen = Math.max(mostSeen, ++seen);
        changed += execute(staging, each.next());
      }
      if (seen < mostSeen) {
        throw cannotRepeat();
      }
      return changed;
    }

    private Iterator<@Nullable Object[]> start() {
      Iterator<@Nullable Object[]> previous = used;
      try {
        used = parameters.iterator();
      } catch (IllegalStateException e) {
        throw previous == null ? e : cannotRepeat();
      }
      if (used == previous) {
        throw cannotRepeat();
      }
      return used;
    }

    private ConflictException cannotRepeat() {
      return new ConflictException(
          "Another writer got in the way, and the parameters cannot be iterated over again;"
              + " nothing was changed");
    }
  }
}
