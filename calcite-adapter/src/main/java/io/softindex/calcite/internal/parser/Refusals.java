package io.softindex.calcite.internal.parser;

import io.softindex.calcite.InvalidStatementException;
import java.util.Locale;
import java.util.Set;

/** SQL that other databases take and we do not. It is refused by name, never ignored. */
final class Refusals {
  private static final Set<String> OBJECTS =
      Set.of("DATABASE", "FUNCTION", "INDEX", "PROCEDURE", "SCHEMA", "SEQUENCE", "TRIGGER", "VIEW");
  private static final Set<String> MODIFIERS =
      Set.of("GLOBAL", "LOCAL", "MATERIALIZED", "TEMP", "TEMPORARY", "UNIQUE", "VIRTUAL");

  private Refusals() {}

  /**
   * Refuses CREATE or DROP of anything but a plain table; a mistyped word is left to the parser.
   */
  static void requireTable(String verb, Token first, Token second) {
    String object = word(first);
    if (MODIFIERS.contains(object)) {
      object += " " + word(second);
    } else if (!OBJECTS.contains(object) && !verb.endsWith("REPLACE")) {
      return;
    }
    throw new InvalidStatementException(
        verb
            + " "
            + object
            + " is not supported; "
            + (object.endsWith("INDEX")
                ? "a table's one index is its PRIMARY KEY"
                : "there are CREATE TABLE and DROP TABLE"));
  }

  static boolean isAutoIncrement(Token token) {
    return word(token).replace("_", "").equals("AUTOINCREMENT");
  }

  static InvalidStatementException constraint(Token first) {
    String name =
        switch (first.kind) {
          case GrammarConstants.FOREIGN -> "FOREIGN KEY";
          case GrammarConstants.AS -> "A GENERATED column (AS)";
          case GrammarConstants.ON -> "ON CONFLICT or ON UPDATE";
          default -> word(first);
        };
    return new InvalidStatementException(
        name
            + " is not supported, and would not be enforced; remove it. A table may have"
            + " PRIMARY KEY, NOT NULL and DEFAULT");
  }

  static InvalidStatementException alterTable() {
    return new InvalidStatementException(
        "ALTER TABLE is not supported; copy the rows with CREATE TABLE AS, and drop the old table");
  }

  static InvalidStatementException transactionControl() {
    return new InvalidStatementException(
        "Transactions are not controlled by statements here; call SoftDatabase.begin(), or in the"
            + " shell write BEGIN, COMMIT or ROLLBACK");
  }

  private static String word(Token token) {
    return token.image.toUpperCase(Locale.ROOT);
  }
}
