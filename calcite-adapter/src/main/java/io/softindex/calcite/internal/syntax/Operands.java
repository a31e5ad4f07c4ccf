package io.softindex.calcite.internal.syntax;

import io.softindex.calcite.internal.exec.Operand;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.util.BitString;
import org.jspecify.annotations.Nullable;

/**
 * Tells the values of a statement from its other expressions. The statement's arguments are its
 * parameters and then its <em>lifted</em> literals: those that may vary under one plan. Immutable.
 */
public final class Operands {
  private final int parameterCount;
  private final Map<Place, Integer> argumentAt = new HashMap<>();
  private final BitSet lifted = new BitSet();

  private record Place(int line, int column) {
    static Place of(SqlNode node) {
      SqlParserPos position = node.getParserPosition();
      return new Place(position.getLineNum(), position.getColumnNum());
    }
  }

  private Operands(SqlNode statement) {
    int[] count = {0};
    statement.accept(
        new SqlBasicVisitor<@Nullable Void>() {
          @Override
          public @Nullable Void visit(SqlDynamicParam parameter) {
            count[0] = Math.max(count[0], parameter.getIndex() + 1);
            return null;
          }
        });
    parameterCount = count[0];
  }

  /** Returns the values of a statement whose literals are all fixed. */
  public static Operands of(SqlNode statement) {
    return new Operands(statement);
  }

  /** Lifts each literal of the shape that the parser has read alike, in a place that allows it. */
  public static Operands lifting(SqlNode statement, Shape shape) {
    Operands operands = new Operands(statement);
    Map<Place, @Nullable Object> liftable = new HashMap<>();
    for (SqlLiteral literal : LiftableLiterals.in(statement)) {
      if (constant(literal) instanceof Operand.Constant constant) {
        liftable.put(Place.of(literal), constant.value());
      }
    }
    String sql = shape.sql();
    int line = 1;
    int lineStart = 0;
    for (int i = 0, at = 0; i < shape.size(); i++) {
      Shape.Literal literal = shape.literals().get(i);
      for (; at < literal.start(); at++) {
        if (sql.charAt(at) == '\n' || (sql.charAt(at) == '\r' && sql.charAt(at + 1) != '\n')) {
          line++;
          lineStart = at + 1;
        }
      }
      Place place = new Place(line, literal.start() - lineStart + 1);
      if (literal.value().equals(liftable.get(place))) {
        operands.argumentAt.put(place, operands.parameterCount + operands.argumentAt.size());
        operands.lifted.set(i);
      }
    }
    return operands;
  }

  /** Returns how many {@code ?} the statement has. */
  public int parameterCount() {
    return parameterCount;
  }

  /** Returns which literals of the shape are lifted. */
  public BitSet lifted() {
    return (BitSet) lifted.clone();
  }

  /** Returns the operand that a node is, or null if Calcite has to compute it. */
  public @Nullable Operand operand(SqlNode node) {
    if (node instanceof SqlDynamicParam parameter) {
      return new Operand.Argument(parameter.getIndex());
    }
    if (!(node instanceof SqlLiteral literal)) {
      return null;
    }
    Operand constant = constant(literal);
    Integer argument = constant == null ? null : argumentAt.get(Place.of(literal));
    return argument == null ? constant : new Operand.Argument(argument);
  }

  /** Returns a number in the Java type that stands for its type as a literal. */
  static Object narrowest(long number) {
    return number == (int) number ? (Object) (int) number : (Object) number;
  }

  static Object narrowest(BigDecimal number) {
    boolean whole = number.scale() == 0 && number.unscaledValue().bitLength() < Long.SIZE;
    return whole ? narrowest(number.longValue()) : number;
  }

  private static @Nullable Operand constant(SqlLiteral literal) {
    if (literal instanceof SqlUnknownLiteral tagged) {
      Object value = tagged(tagged.tag, tagged.getValue());
      return value == null ? null : new Operand.Constant(value);
    }
    if (literal instanceof SqlNumericLiteral number) {
      BigDecimal value = number.getValueAs(BigDecimal.class);
      if (number.isExact()) {
        return new Operand.Constant(narrowest(value));
      }
      double nearest = value.doubleValue();
      boolean inRange = Double.isFinite(nearest) && (nearest != 0 || value.signum() == 0);
      return new Operand.Constant(inRange ? nearest : value);
    }
    return switch (literal.getTypeName()) {
      case NULL, BOOLEAN, UUID -> new Operand.Constant(literal.getValue());
      case CHAR -> new Operand.Constant(literal.getValueAs(String.class));
      case BINARY ->
          literal.getValue() instanceof BitString bits && bits.getBitCount() % Byte.SIZE == 0
              ? new Operand.Constant(bits.getAsByteArray())
              : null;
      default -> null;
    };
  }

  /** Reads the usual spellings, and leaves others, and the errors, to Calcite. */
  private static @Nullable Object tagged(String type, String text) {
    try {
      return switch (type.toUpperCase(Locale.ROOT)) {
        case "DATE" -> LocalDate.parse(text);
        case "TIME" -> LocalTime.parse(text);
        case "TIMESTAMP" -> LocalDateTime.parse(text.replace(' ', 'T'));
        case "UUID" -> {
          UUID uuid = UUID.fromString(text);
          yield uuid.toString().equalsIgnoreCase(text) ? uuid : null;
        }
        default -> null;
      };
    } catch (DateTimeException | IllegalArgumentException e) {
      return null;
    }
  }
}
