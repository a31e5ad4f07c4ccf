package io.softindex.calcite.internal.parser;

import static io.softindex.calcite.internal.parser.GrammarConstants.COMMA;
import static io.softindex.calcite.internal.parser.GrammarConstants.DOUBLE_QUOTE;
import static io.softindex.calcite.internal.parser.GrammarConstants.EOF;
import static io.softindex.calcite.internal.parser.GrammarConstants.IDENTIFIER;
import static io.softindex.calcite.internal.parser.GrammarConstants.LPAREN;
import static io.softindex.calcite.internal.parser.GrammarConstants.QUOTE;
import static io.softindex.calcite.internal.parser.GrammarConstants.QUOTED_STRING;
import static io.softindex.calcite.internal.parser.GrammarConstants.RPAREN;
import static io.softindex.calcite.internal.parser.GrammarConstants.SEMICOLON;
import static io.softindex.calcite.internal.parser.GrammarConstants.tokenImage;
import static java.util.stream.Collectors.joining;

import io.softindex.SoftException;
import io.softindex.calcite.SqlSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;

/** Words the generated parser's failures in a line, in place of its lists of hundreds of tokens. */
final class SyntaxErrors {
  private static final Pattern POSITION = Pattern.compile("line (\\d+), column (\\d+)");
  private static final Pattern KEYWORD = Pattern.compile("\"[A-Z_]+\"");
  private static final int MAX_LISTED = 6;
  private static final int MAX_QUOTED = 40;

  private SyntaxErrors() {}

  /** Returns the typed form of a failure, given the last token that the parser accepted. */
  static SoftException explain(Throwable failure, Token last) {
    if (failure instanceof SoftException typed) {
      return typed;
    } else if (failure instanceof StackOverflowError) {
      return Limits.tooDeep();
    } else if (failure instanceof VirtualMachineError fatal) {
      throw fatal;
    } else if (failure instanceof ParseException e && e.expectedTokenSequences != null) {
      return unexpectedToken(e);
    } else if (failure instanceof TokenMgrError) {
      return unreadable(String.valueOf(failure.getMessage()), last);
    } else if (failure instanceof CalciteContextException e && e.getCause() != null) {
      return new SqlSyntaxException(
          String.valueOf(e.getCause().getMessage()), e.getPosLine(), e.getPosColumn());
    }
    return at(last, Objects.toString(failure.getMessage(), "cannot read " + quote(last)));
  }

  /** The parser looks ahead, so the culprit is the furthest token at which some choice failed. */
  private static SqlSyntaxException unexpectedToken(ParseException failure) {
    List<Token> ahead = new ArrayList<>();
    for (Token token = failure.currentToken.next; token != null; token = token.next) {
      ahead.add(token);
    }
    int furthest = 0;
    Set<Integer> expected = new TreeSet<>();
    for (int[] sequence : failure.expectedTokenSequences) {
      int end = Math.min(sequence.length, ahead.size());
      int matched = 0;
      while (matched < end && sequence[matched] == ahead.get(matched).kind) {
        matched++;
      }
      if (matched < end && matched >= furthest) {
        if (matched > furthest) {
          expected.clear();
        }
        furthest = matched;
        expected.add(sequence[matched]);
      }
    }
    Token before = furthest == 0 ? failure.currentToken : ahead.get(furthest - 1);
    return describe(before, ahead.get(furthest), expected);
  }

  private static SqlSyntaxException describe(Token before, Token found, Set<Integer> expected) {
    if (found.kind == QUOTE || found.kind == DOUBLE_QUOTE) {
      return at(found, "the quote " + found.image + " is never closed");
    } else if (before.image == null && (found.kind == EOF || found.kind == SEMICOLON)) {
      return at(found, "the statement is empty");
    } else if (before.kind == SEMICOLON) {
      return at(found, "a second statement starts here; run one at a time");
    } else if (isKeyword(found) && expected.contains(IDENTIFIER)) {
      return at(found, "unexpected " + quote(found) + needsQuotes(found));
    }
    String what = found.kind == EOF ? "the statement ends too soon" : "unexpected " + quote(found);
    boolean functionAsName = isKeyword(before) && expected.equals(Set.of(LPAREN));
    return at(found, what + list(expected) + (functionAsName ? needsQuotes(before) : ""));
  }

  private static String needsQuotes(Token word) {
    return "; " + word.image + " is a reserved word, and as a name needs double quotes";
  }

  private static String list(Set<Integer> expected) {
    if (expected.contains(IDENTIFIER) && !expected.contains(COMMA) && !expected.contains(EOF)) {
      return expected.contains(QUOTED_STRING) ? "; expected a value" : "; expected a name";
    } else if (expected.isEmpty() || expected.size() > MAX_LISTED) {
      return expected.contains(RPAREN) ? "; a \",\" or \")\" may be missing" : "";
    }
    return expected.stream()
        .map(kind -> kind == EOF ? "the end" : tokenImage[kind])
        .collect(joining(" or ", "; expected ", ""));
  }

  private static SqlSyntaxException unreadable(String lexerMessage, Token last) {
    String reason =
        lexerMessage.contains("<EOF>")
            ? "the statement ends inside a comment or a quote, or in a stray character"
            : "this character has no meaning outside quotes";
    Matcher position = POSITION.matcher(lexerMessage);
    return position.find()
        ? at(Integer.parseInt(position.group(1)), Integer.parseInt(position.group(2)), reason)
        : at(last, reason);
  }

  private static boolean isKeyword(Token token) {
    return KEYWORD.matcher(tokenImage[token.kind]).matches();
  }

  private static String quote(Token token) {
    String text = String.valueOf(token.image);
    text = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return text.startsWith("'") || text.startsWith("\"") ? text : '"' + text + '"';
  }

  private static SqlSyntaxException at(Token token, String reason) {
    return at(token.beginLine, token.beginColumn, reason);
  }

  private static SqlSyntaxException at(int line, int column, String reason) {
    return new SqlSyntaxException(reason, Math.max(1, line), Math.max(1, column));
  }
}
