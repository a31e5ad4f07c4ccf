package io.softindex.calcite.internal.shell;

import io.softindex.calcite.PreparedSql;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SqlSyntaxException;
import io.softindex.calcite.Transaction;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.embedded.Database;
import io.softindex.calcite.internal.shell.format.Format;
import io.softindex.calcite.internal.shell.format.Printable;
import io.softindex.calcite.internal.shell.format.ResultWriter;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs statements and dot commands on a database, and keeps the transaction between them. */
final class Session implements AutoCloseable {
  private static final int MAX_NESTED_SCRIPTS = 20;
  private static final String GAP = "(?:\\s|--.*+|/\\*(?s:.*?)\\*/)";
  private static final Pattern TRANSACTION_CONTROL =
      Pattern.compile(
          "(BEGIN|START(?=\\s+TRANSACTION)|COMMIT|END|ROLLBACK)(?:"
              + GAP
              + "+(?:TRANSACTION|WORK))?"
              + GAP
              + "*+",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern DEFINITION =
      Pattern.compile("CREATE|DROP|TRUNCATE", Pattern.CASE_INSENSITIVE);

  /** How the planner's messages end, counting within the statement. */
  private static final Pattern POSITION = Pattern.compile(" \\(line (\\d+), column (\\d+)\\)$");

  final Settings settings;
  final Streams streams;

  private final Database database;
  private @Nullable Transaction transaction;
  private long uncommittedRows;
  private int nestedScripts;
  private boolean ended;
  private volatile boolean cancelled;

  Session(Database database, Streams streams, Settings settings) {
    this.database = database;
    this.streams = streams;
    this.settings = settings;
  }

  Catalog catalog() {
    return database.catalog();
  }

  boolean inTransaction() {
    return transaction != null;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Makes every script stop after the step under way. */
  void end() {
    ended = true;
  }

  /** Stops the statement and the scripts under way, from any thread. */
  void cancel() {
    cancelled = true;
    database.cancel();
  }

  /** Runs a script up to its first error, which is thrown with its line. */
  void run(Script script) {
    if (nestedScripts == MAX_NESTED_SCRIPTS) {
      throw new InputException("Scripts nest at most 20 deep; one may be reading itself");
    }
    nestedScripts++;
    try {
      for (Script.Step step; !ended && (step = script.next()) != null; ) {
        try {
          run(step);
        } catch (RuntimeException e) {
          // The failure of a script that this one read has its place already.
          boolean placed = e instanceof InputException && e.getCause() instanceof RuntimeException;
          throw placed ? e : new InputException(locate(e, script, step), e);
        }
      }
    } finally {
      nestedScripts--;
    }
  }

  /** Runs a step that was typed at the prompt, which an earlier cancellation does not touch. */
  void runTyped(Script.Step step) {
    cancelled = false;
    run(step);
  }

  /** Starts a query, within the transaction if there is one. */
  Rows query(String sql) {
    return query(database.prepare(sql));
  }

  void checkCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  /** Fails if changes are about to be lost for want of a COMMIT. */
  void requireNoTransaction() {
    if (transaction != null) {
      throw new InputException("The input ended inside a transaction; end it with COMMIT");
    }
  }

  /** Rolls back the transaction, if there is one. */
  @Override
  public void close() {
    if (transaction != null) {
      takeTransaction().rollback();
      streams.note("The transaction was rolled back");
    }
  }

  private void run(Script.Step step) {
    checkCancelled();
    if (step.isDotCommand()) {
      DotCommand.run(step.text(), this);
      return;
    }
    if (step.text().startsWith("/*")) { // Whole comments before a statement are no part of it.
      throw new InputException("A comment opens here and never closes");
    }
    long start = System.nanoTime();
    Matcher control = TRANSACTION_CONTROL.matcher(step.text());
    if (control.matches()) {
      control(control.group(1).toUpperCase(Locale.ROOT));
    } else {
      execute(step.text());
    }
    if (settings.timer) {
      streams.note(String.format(Locale.ROOT, "Time: %.3f ms", (System.nanoTime() - start) / 1e6));
    }
  }

  private void control(String verb) {
    boolean begins = verb.equals("BEGIN") || verb.equals("START");
    if (begins == inTransaction()) {
      throw new InputException(
          begins
              ? "A transaction is open already; end it with COMMIT or ROLLBACK"
              : "No transaction is open; start one with BEGIN");
    } else if (begins) {
      transaction = database.begin();
      uncommittedRows = 0;
    } else if (verb.equals("ROLLBACK")) {
      close();
    } else {
      takeTransaction().commit();
      streams.note("Committed: " + Streams.count(uncommittedRows, "row") + " changed");
    }
  }

  private Transaction takeTransaction() {
    Transaction open = Objects.requireNonNull(transaction);
    transaction = null;
    return open;
  }

  private void execute(String sql) {
    PreparedSql statement = database.prepare(sql);
    checkCancelled();
    if (statement.isQuery()) {
      try (Rows rows = query(statement)) {
        boolean plan =
            settings.format == Format.TABLE && sql.regionMatches(true, 0, "EXPLAIN", 0, 7);
        streams.print(plan ? out -> writePlan(rows, out) : out -> writeRows(rows, out));
      }
      return;
    }
    long changed = transaction == null ? statement.execute() : transaction.execute(statement);
    uncommittedRows += changed;
    // A script's transaction may have millions of statements, so its COMMIT counts for them all.
    if ((transaction == null || nestedScripts == 0)
        && (changed > 0 || !DEFINITION.matcher(sql).lookingAt())) {
      streams.note(Streams.count(changed, "row") + " changed");
    }
  }

  private Rows query(PreparedSql statement) {
    return transaction == null ? statement.query() : transaction.query(statement);
  }

  private void writeRows(Rows rows, Writer out) throws IOException {
    Iterator<Row> each = rows.iterator();
    boolean more = each.hasNext(); // A query that fails at once prints no header.
    ResultWriter result = settings.format.start(rows.columnNames(), out, settings.spreadsheetSafe);
    long count = 0;
    for (; more; more = each.hasNext()) {
      checkCancelled();
      result.write(each.next());
      count++;
    }
    result.finish();
    if (settings.format == Format.TABLE) {
      out.flush();
      streams.note("(" + Streams.count(count, "row") + ")");
    }
  }

  private static void writePlan(Rows rows, Writer out) throws IOException {
    for (Row row : rows) {
      out.write(Printable.lines(String.valueOf(row.getString(0)).stripTrailing()) + "\n");
    }
  }

  /** Words a failure with its position in the script rather than in the statement. */
  private static String locate(RuntimeException failure, Script script, Script.Step step) {
    if (failure instanceof SqlSyntaxException syntax) {
      return place(script, step, syntax.line(), syntax.column())
          + ": Syntax error: "
          + syntax.reason();
    }
    String message = Streams.describe(failure);
    Matcher position = POSITION.matcher(message);
    return position.find()
        ? place(
                script,
                step,
                Integer.parseInt(position.group(1)),
                Integer.parseInt(position.group(2)))
            + ": "
            + message.substring(0, position.start())
        : script.place(step.line()) + ": " + message;
  }

  private static String place(Script script, Script.Step step, int line, int column) {
    return script.place(step.line() + line - 1)
        + ", column "
        + (line == 1 ? step.column() + column - 1 : column);
  }
}
