package io.softindex.sqltests.evidence;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Random values and conditions that mean the same to H2 and to us. Values come from small ranges,
 * so that keys collide and conditions match. Text must be generated in the order in which it stands
 * in the statement, since parameters are gathered on the way.
 */
final class RandomExpressions {
  enum Domain {
    WHOLE,
    TEXT,
    MONEY,
    DOUBLE,
    DATE,
    BOOLEAN
  }

  record Column(String name, Domain type) {}

  private static final List<String> WORDS =
      List.of("", "a", "A", "a ", "ab", "it's", "?", "é", "日本", "a%", "b_c");

  private final Random random;
  private final List<Object> parameters = new ArrayList<>();

  RandomExpressions(Random random) {
    this.random = random;
  }

  /** Returns the values of the markers generated since the last call. */
  Object[] takeParameters() {
    Object[] taken = parameters.toArray();
    parameters.clear();
    return taken;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String list(int most, Supplier<String> item) {
    return Stream.generate(item).limit(1 + random.nextInt(most)).collect(joining(", "));
  }

  /** Returns a literal or a marker, which is now and then NULL. */
  String value(Domain type) {
    return spell(naturalOrNull(type));
  }

  /** Does as {@link #value}, but now and then gives one that its column must refuse. */
  String valueToStore(Domain type) {
    if (random.nextInt(60) > 0) {
      return value(type);
    }
    return switch (type) {
      case TEXT -> spell("much too long");
      case MONEY -> spell(new BigDecimal("123456.5"));
      case WHOLE -> spell(new BigDecimal("9223372036854775808"));
      default -> value(type);
    };
  }

  /** Returns an expression of a column's type that mostly depends on the column. */
  String derived(String alias, Column column) {
    String name = alias + column.name();
    if (random.nextInt(4) == 0) {
      return "CASE WHEN %s IS NULL THEN %s ELSE NULLIF(%1$s, %s) END"
          .formatted(name, literal(natural(column.type())), literal(natural(column.type())));
    }
    return switch (column.type()) {
      case WHOLE ->
          pick(List.of("%s + 1", "%s - 2", "MOD(%s * 3, 17)", "ABS(%s)", "%s / 2")).formatted(name);
      case TEXT -> pick(List.of("%s || 'x'", "UPPER(%s)", "SUBSTRING(%s FROM 2)")).formatted(name);
      case MONEY, DOUBLE -> pick(List.of("%s + 0.25", "-%s", "ABS(%s) - 1")).formatted(name);
      case DATE -> name + " + INTERVAL '1' DAY";
      case BOOLEAN -> "NOT " + name;
    };
  }

  /** Returns a condition on columns, nested up to a depth. */
  String condition(String alias, List<Column> columns, int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      return comparison(alias, pick(columns));
    }
    return pick(List.of(
            "(%s AND %s)", "(%s OR %s)", "(%s AND NOT (%s))", "((%s OR %s) IS NOT TRUE)"))
        .formatted(condition(alias, columns, depth - 1), condition(alias, columns, depth - 1));
  }

  /** Returns a condition that pins each of these columns to one value or a few. */
  String lookup(String alias, List<Column> key) {
    return key.stream().map(column -> equality(alias, column)).collect(joining(" AND "));
  }

  private String equality(String alias, Column column) {
    String name = alias + column.name();
    return switch (random.nextInt(8)) {
      case 0 -> name + " IN (" + list(30, () -> value(column.type())) + ")";
      // H2 refuses a list that has both markers and numbers outside the column's type.
      case 1 -> name + " IN (" + list(30, () -> literal(comparable(column.type()))) + ")";
      case 2 ->
          "(%s = %s OR %s = %1$s)".formatted(name, value(column.type()), value(column.type()));
      default -> name + " = " + spell(comparable(column.type()));
    };
  }

  private String comparison(String alias, Column column) {
    String name = alias + column.name();
    Domain type = column.type();
    String operator = pick(List.of(" = ", " <> ", " != ", " < ", " <= ", " > ", " >= "));
    return switch (random.nextInt(8)) {
      case 0 -> equality(alias, column);
      case 1 -> name + pick(List.of(" IS NULL", " IS NOT NULL"));
      case 2 -> name + " BETWEEN " + value(type) + " AND " + value(type);
      case 3 -> name + " NOT IN (" + list(3, () -> value(type)) + ")";
      case 4 -> "(" + derived(alias, column) + ")" + operator + literal(natural(type));
      case 5 ->
          type == Domain.TEXT
              ? name + " LIKE " + literal(pick(List.of("a%", "_", "%'%", "%本")))
              : name + " IS DISTINCT FROM " + literal(natural(type));
      default -> name + operator + spell(comparable(type));
    };
  }

  /** A whole number is also compared with fractions, and with numbers that would wrap onto it. */
  private Object comparable(Domain type) {
    if (type != Domain.WHOLE || random.nextInt(6) > 0) {
      return naturalOrNull(type);
    }
    int near = random.nextInt(20);
    return pick(
        List.<Object>of(
            near + (1L << 32), new BigDecimal(near + ".5"), new BigDecimal(near + ".00")));
  }

  private Object naturalOrNull(Domain type) {
    return random.nextInt(25) == 0 ? null : natural(type);
  }

  private Object natural(Domain type) {
    return switch (type) {
      case WHOLE -> Integer.valueOf(random.nextInt(24) - 4);
      case TEXT -> pick(WORDS);
      case MONEY -> BigDecimal.valueOf(25L * (random.nextInt(16) - 4), 2);
      case DOUBLE -> Double.valueOf((random.nextInt(16) - 4) / 4.0);
      case DATE -> LocalDate.of(1969, 12, 28).plusDays(random.nextInt(8));
      case BOOLEAN -> Boolean.valueOf(random.nextBoolean());
    };
  }

  private String spell(Object value) {
    if (random.nextInt(3) > 0) {
      return literal(value);
    }
    parameters.add(value);
    return "?";
  }

  private static String literal(Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("'", "''") + "'";
    }
    return value instanceof LocalDate ? "DATE '" + value + "'" : String.valueOf(value);
  }
}
