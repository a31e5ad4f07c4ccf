package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.internal.catalog.SqlText;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;

/** A table as the script that rebuilds it. */
final class Dump {
  /** Enough to make the flushes cheap, and few enough for a small heap. */
  private static final int ROWS_PER_TRANSACTION = 100_000;

  private Dump() {}

  static void write(TableDefinition table, Session session, Writer out) throws IOException {
    String name = SqlText.identifier(table.name());
    out.write(table.toSql() + ";\nBEGIN;\n");
    try (Rows rows = session.query("SELECT * FROM " + name)) {
      long count = 0;
      for (Row row : rows) {
        session.checkCancelled();
        StringJoiner values = new StringJoiner(", ", "INSERT INTO " + name + " VALUES (", ");\n");
        for (int i = 0; i < table.columns().size(); i++) {
          values.add(SqlText.literal(row.getObject(i)));
        }
        String insert = values.toString();
        if (insert.length() > Script.MAX_STATEMENT_SIZE / 3
            && insert.getBytes(UTF_8).length > Script.MAX_STATEMENT_SIZE) {
          throw new InputException(
              "A row of "
                  + table.name()
                  + " takes more than the 16 MiB of a statement; copy the table with backup, or as"
                  + " CSV");
        }
        out.write(insert);
        if (++count % ROWS_PER_TRANSACTION == 0) {
          out.write("COMMIT;\nBEGIN;\n");
        }
      }
    }
    out.write("COMMIT;\n");
  }
}
