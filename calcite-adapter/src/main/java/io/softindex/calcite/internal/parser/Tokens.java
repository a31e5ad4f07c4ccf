package io.softindex.calcite.internal.parser;

/**
 * The generated lexer, which here also frees names that the grammar cannot, and stops a statement
 * that is too deep or an expression that is too long before the parser spends stack or time on it.
 */
final class Tokens extends GrammarTokenManager {
  /** The brackets that wrap a whole clause, as in {@code VALUES (...)}, come on top. */
  private static final int MAX_DEPTH = Limits.MAX_NESTING + 1;

  /** For each open bracket or CASE, the tokens since it opened or since its last comma. */
  private final int[] runs = new int[MAX_DEPTH + 1];

  private int depth;
  private int previous = EOF;

  Tokens(SimpleCharStream characters) {
    super(characters);
  }

  @Override
  public Token getNextToken() {
    Token token = super.getNextToken();
    switch (token.kind) {
      case LPAREN, LBRACKET, CASE -> open();
      case RPAREN, RBRACKET, END -> depth = Math.max(0, depth - 1);
      case COMMA, WHEN, SEMICOLON -> runs[depth] = 0;
      case USER -> token.kind = IDENTIFIER;
      // After a bracket, the grammar would take VALUE for MySQL's spelling of VALUES.
      case VALUE -> token.kind = previous == LPAREN ? IDENTIFIER : VALUE;
      default -> {}
    }
    if (++runs[depth] > Limits.MAX_EXPRESSION_TOKENS) {
      throw Limits.expressionTooLong();
    }
    previous = token.kind;
    return token;
  }

  private void open() {
    if (++depth > MAX_DEPTH) {
      throw Limits.tooDeep();
    }
    runs[depth] = 0;
  }
}
