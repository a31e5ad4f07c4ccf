package io.softindex.calcite.internal.parser;

import io.softindex.LimitExceededException;
import io.softindex.SoftException;
import io.softindex.calcite.SqlSyntaxException;
import io.softindex.calcite.internal.catalog.TableDefinition;
import java.io.Reader;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.avatica.util.Quoting;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;

/** The way into the parser. */
public final class Statements {
  /** Names keep their case, match without regard to it, and are quoted by double quotes. */
  public static final SqlParser.Config CONFIG =
      SqlParser.config()
          .withParserFactory(Statements::parser)
          .withQuoting(Quoting.DOUBLE_QUOTE)
          .withQuotedCasing(Casing.UNCHANGED)
          .withUnquotedCasing(Casing.UNCHANGED)
          .withCaseSensitive(false)
          .withIdentifierMaxLength(TableDefinition.MAX_NAME_LENGTH);

  private Statements() {}

  /**
   * Parses one statement, which may end in a semicolon.
   *
   * @throws SqlSyntaxException if the text is not a statement
   * @throws LimitExceededException if it is too long, too deep or too wide
   */
  public static SqlNode parse(String sql) {
    try {
      return SqlParser.create(sql, CONFIG).parseStmt();
    } catch (SqlParseException e) {
      if (e.getCause() instanceof SoftException typed) {
        throw typed;
      }
      throw new AssertionError("StatementParser gives each failure a type", e);
    }
  }

  /**
   * Returns a parser that gives a finished tree, for those parts of Calcite that take only text.
   */
  public static SqlParser replay(SqlNode statement) {
    return SqlParser.create(
        "",
        CONFIG.withParserFactory(
            text ->
                new Grammar(text) {
                  @Override
                  public SqlNode parseSqlStmtEof() {
                    return statement;
                  }
                }));
  }

  /** Returns a parser of the text, for Calcite to configure and run. */
  public static SqlAbstractParserImpl parser(Reader text) {
    return StatementParser.of(text);
  }
}
