package io.softindex.calcite.internal.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement's text, split into its plain numbers and strings and the rest, in one quick pass.
 *
 * <p>The pass only proposes. {@link Operands#lifting} has the real parser confirm each literal that
 * may vary, and the text of all others stays in the key. So a misreading here can cost a cache
 * miss, but not a wrong plan.
 */
public final class Shape {
  /** Stands for a literal in a key. A statement that has it elsewhere gets no shape. */
  private static final char MARK = '\0';

  private static final int MAX_LENGTH = 16 << 10;
  private static final int MAX_NUMBER_LENGTH = 30;
  private static final int SAFE_LONG_LENGTH = 18;

  private final String sql;
  private final List<Literal> literals = new ArrayList<>(4);

  /** A number or a string, from {@code start} up to {@code end} in the text. */
  record Literal(int start, int end, Object value) {}

  private Shape(String sql) {
    this.sql = sql;
  }

  /** Returns the shape, or null if the statement is not fit for caching. */
  public static @Nullable Shape of(String sql) {
    if (sql.length() > MAX_LENGTH || sql.indexOf(MARK) >= 0) {
      return null;
    }
    Shape shape = new Shape(sql);
    for (int at = 0; at < sql.length(); ) {
      at = shape.scan(at);
    }
    return shape;
  }

  /** Returns how many literals there are. */
  public int size() {
    return literals.size();
  }

  /** Returns the text with a mark for each literal. */
  public String key() {
    return key(null);
  }

  /** Returns the text with a mark for each of the chosen literals, or for all. */
  public String key(@Nullable BitSet chosen) {
    if (literals.isEmpty()) {
      return sql;
    }
    StringBuilder key = new StringBuilder(sql.length() + literals.size());
    int copied = 0;
    for (int i = 0; i < literals.size(); i++) {
      if (chosen == null || chosen.get(i)) {
        Literal literal = literals.get(i);
        key.append(sql, copied, literal.start).append(MARK);
        key.append(literal.value instanceof String ? 's' : 'n');
        copied = literal.end;
      }
    }
    return key.append(sql, copied, sql.length()).toString();
  }

  /** Returns the values of the chosen literals. */
  public Object[] values(BitSet chosen) {
    Object[] values = new Object[chosen.cardinality()];
    for (int i = 0, next = -1; i < values.length; i++) {
      next = chosen.nextSetBit(next + 1);
      values[i] = literals.get(next).value;
    }
    return values;
  }

  String sql() {
    return sql;
  }

  List<Literal> literals() {
    return literals;
  }

  /** Reads the token at a position, and returns its end. */
  private int scan(int start) {
    char first = sql.charAt(start);
    if (isDigit(start) || (first == '-' && isDigit(start + 1) && expectsValue(start))) {
      return number(start);
    }
    return switch (first) {
      case '\'' -> string(start);
      case '"' -> after("\"", start + 1);
      case '-' -> sql.startsWith("--", start) ? after("\n", start) : start + 1;
      case '/' -> sql.startsWith("/*", start) ? after("*/", start + 2) : start + 1;
      default -> Math.max(start + 1, endOfWord(start));
    };
  }

  private int string(int start) {
    int end = sql.indexOf('\'', start + 1);
    boolean escaped = false;
    while (end >= 0 && sql.startsWith("''", end)) {
      escaped = true;
      end = sql.indexOf('\'', end + 2);
    }
    if (end < 0) {
      return sql.length();
    }
    String text = sql.substring(start + 1, end);
    literals.add(new Literal(start, end + 1, escaped ? text.replace("''", "'") : text));
    return end + 1;
  }

  private int number(int start) {
    int point = endOfDigits(start + 1);
    int end = sql.startsWith(".", point) && isDigit(point + 1) ? endOfDigits(point + 1) : point;
    int endOfToken = endOfWord(end);
    if (endOfToken == end && end - start <= MAX_NUMBER_LENGTH) {
      Object value =
          end == point && end - start <= SAFE_LONG_LENGTH
              ? Operands.narrowest(Long.parseLong(sql, start, end, 10))
              : Operands.narrowest(new BigDecimal(sql.substring(start, end)));
      literals.add(new Literal(start, end, value));
    }
    return endOfToken;
  }

  /** Returns whether a minus here is a sign. */
  private boolean expectsValue(int position) {
    int before = position - 1;
    while (before >= 0 && sql.charAt(before) == ' ') {
      before--;
    }
    return before >= 0 && "(,=<>".indexOf(sql.charAt(before)) >= 0;
  }

  private int after(String closer, int from) {
    int at = sql.indexOf(closer, from);
    return at < 0 ? sql.length() : at + closer.length();
  }

  private int endOfWord(int from) {
    int at = from;
    while (at < sql.length()
        && (sql.charAt(at) == '.' || Character.isJavaIdentifierPart(sql.charAt(at)))) {
      at++;
    }
    return at;
  }

  private int endOfDigits(int from) {
    int at = from;
    while (isDigit(at)) {
      at++;
    }
    return at;
  }

  private boolean isDigit(int at) {
    return at < sql.length() && sql.charAt(at) >= '0' && sql.charAt(at) <= '9';
  }
}
