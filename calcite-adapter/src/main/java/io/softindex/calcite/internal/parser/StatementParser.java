package io.softindex.calcite.internal.parser;

import com.google.common.io.CharStreams;
import io.softindex.SoftException;
import io.softindex.calcite.SqlSyntaxException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.util.SourceStringReader;

/** The generated parser, with our limits, our operators and our errors. */
final class StatementParser extends Grammar {
  private final int textLength;

  private StatementParser(String sql, SimpleCharStream characters) {
    super(new Tokens(characters));
    jj_input_stream = characters;
    textLength = sql.length();
    setOriginalSql(sql);
  }

  static StatementParser of(Reader text) {
    String sql = read(text);
    Limits.checkSize(sql);
    // With room for the whole text, the stream never copies a long token to grow.
    return new StatementParser(
        sql, new SimpleCharStream(new StringReader(sql), 1, 1, sql.length() + 2));
  }

  @Override
  public SqlNode parseSqlStmtEof() throws ParseException {
    return Limits.checkTree(SingleStatement(), textLength);
  }

  @Override
  public void setConformance(SqlConformance conformance) {
    super.setConformance(new CommonOperators(conformance));
  }

  /** Calcite takes a name for a function without arguments if it can, unless the name is quoted. */
  @Override
  protected SqlParserPos getPos() throws ParseException {
    boolean hiddenByFunction =
        token.kind == IDENTIFIER
            && (token.image.equalsIgnoreCase("user") || token.image.equalsIgnoreCase("pi"));
    return super.getPos().withQuoting(hiddenByFunction);
  }

  /** Returns Calcite's exception, with a {@link SoftException} for its cause. */
  @Override
  public SqlParseException normalizeException(Throwable failure) {
    SoftException typed = SyntaxErrors.explain(failure, token);
    SqlParserPos position =
        typed instanceof SqlSyntaxException syntax
            ? new SqlParserPos(syntax.line(), syntax.column())
            : SqlParserPos.ZERO;
    return new SqlParseException(typed.getMessage(), position, new int[0][], tokenImage, typed);
  }

  private static String read(Reader text) {
    try {
      return text instanceof SourceStringReader source
          ? source.getSourceString()
          : CharStreams.toString(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Allows what people type, whatever conformance the connection has. */
  private static final class CommonOperators extends SqlDelegatingConformance {
    CommonOperators(SqlConformance delegate) {
      super(delegate);
    }

    @Override
    public boolean isBangEqualAllowed() {
      return true;
    }

    @Override
    public boolean isPercentRemainderAllowed() {
      return true;
    }

    @Override
    public boolean isOffsetLimitAllowed() {
      return true;
    }
  }
}
