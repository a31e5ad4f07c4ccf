package io.softindex.calcite.internal.exec;

import io.softindex.calcite.ConflictException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.StoredTable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * What INSERT, UPSERT, UPDATE, DELETE or MERGE does with each row of its input, as one batch.
 *
 * @param inserts the rows that an input row adds, unless it holds a row of the target
 * @param update what becomes of the target's row in an input row; null for DELETE, and for a MERGE
 *     that leaves such rows alone
 * @param oldFrom the first field of the input that holds the target's row
 * @param oldTo the end of those fields, and of any marker after them. MERGE takes an input row in
 *     which all of them are NULL for one that matched nothing
 */
public record Modification(
    Kind kind,
    TableHandle target,
    List<RowTemplate> inserts,
    @Nullable RowTemplate update,
    int oldFrom,
    int oldTo) {

  /** The name under which a {@code DataContext} may hold the arguments for the operands. */
  public static final String ARGUMENTS = "io.softindex.arguments";

  /** The statement's verb. */
  public enum Kind {
    INSERT,
    UPSERT,
    UPDATE,
    DELETE,
    MERGE
  }

  /** Refuses an UPSERT that has no key to go by. */
  public Modification {
    if (kind == Kind.UPSERT && !target.definition().hasKey()) {
      throw new InvalidStatementException(
          "UPSERT needs a primary key, and "
              + target.definition().name()
              + " has none; use INSERT");
    }
  }

  /** Returns an INSERT or an UPSERT. */
  public static Modification adding(boolean upsert, TableHandle target, List<RowTemplate> rows) {
    return new Modification(upsert ? Kind.UPSERT : Kind.INSERT, target, rows, null, 0, 0);
  }

  /**
   * Runs the statement and returns the number of rows that it changed.
   *
   * @param input starts the input anew, as rows of natural values read through the given batch
   */
  public long run(
      Access access,
      @Nullable Object[] arguments,
      Function<Staging, Enumerator<@Nullable Object[]>> input) {
    Set<String> violations = new HashSet<>();
    return access.atomically(
        staging -> {
          try {
            return attempt(staging, arguments, input);
          } catch (ConstraintViolationException e) {
            // A key may have been inserted after MERGE's scan missed it. A true fault recurs.
            if (kind == Kind.MERGE && staging != access && violations.add(e.toString())) {
              throw new ConflictException(e.toString());
            }
            throw e;
          }
        });
  }

  private long attempt(
      Staging staging,
      @Nullable Object[] arguments,
      Function<Staging, Enumerator<@Nullable Object[]>> input) {
    StoredTable table = target.writable();
    Changes changes = new Changes(table, staging, kind == Kind.MERGE);
    long count = 0;
    try (Enumerator<@Nullable Object[]> rows = input.apply(staging)) {
      while (rows.moveNext()) {
        count += change(table, changes, arguments, rows.current());
      }
    }
    changes.stage();
    return count;
  }

  private int change(
      StoredTable table, Changes changes, @Nullable Object[] arguments, @Nullable Object[] input) {
    if (!holdsOldRow(input)) {
      for (RowTemplate row : inserts) {
        if (kind == Kind.UPSERT) {
          changes.put(table.fromJava(upserted(table, changes, row, arguments, input)));
        } else {
          changes.insert(table.fromJava(row.newRow(arguments, input)));
        }
      }
      return inserts.size();
    }
    if (update == null && kind == Kind.MERGE) {
      return 0;
    }
    @Nullable Object[] old = Arrays.copyOfRange(input, oldFrom, oldTo);
    changes.replace(
        table.fromJava(old),
        update == null ? null : table.fromJava(update.changedRow(arguments, input, old)));
    return 1;
  }

  private boolean holdsOldRow(@Nullable Object[] input) {
    return switch (kind) {
      case INSERT, UPSERT -> false;
      case UPDATE, DELETE -> true;
      case MERGE -> Arrays.stream(input, oldFrom, oldTo).anyMatch(Objects::nonNull);
    };
  }

  /** An UPSERT keeps the columns that it omits if the row exists. */
  private @Nullable Object[] upserted(
      StoredTable table,
      Changes changes,
      RowTemplate template,
      @Nullable Object[] arguments,
      @Nullable Object[] input) {
    @Nullable Object[] row = template.newRow(arguments, input);
    if (template.isComplete()) {
      return row;
    }
    byte[] key = table.probe(table.definition().key().stream().map(i -> row[i]).toArray());
    byte[] value = key == null ? null : changes.get(key);
    return key == null || value == null
        ? row
        : template.changedRow(arguments, input, target.naturalRow(key, value));
  }
}
