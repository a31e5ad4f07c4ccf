package io.softindex.calcite.internal.parser;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.ColumnDefault;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.math.BigDecimal;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUtil;
import org.jspecify.annotations.Nullable;

/** What CREATE TABLE has said of a column so far. */
final class ColumnDraft {
  private final String name;
  private final @Nullable ColumnType declaredType;
  private @Nullable Boolean nullable;
  private @Nullable SqlNode defaultValue;

  ColumnDraft(String name, @Nullable ColumnType declaredType) {
    this.name = name;
    this.declaredType = declaredType;
  }

  String name() {
    return name;
  }

  @Nullable ColumnType declaredType() {
    return declaredType;
  }

  void nullable(boolean allowed) {
    if (nullable != null && nullable != allowed) {
      throw new InvalidStatementException("Column " + name + " is both NULL and NOT NULL");
    }
    nullable = allowed;
  }

  void defaultValue(SqlNode value) {
    if (defaultValue != null) {
      throw new InvalidStatementException("Column " + name + " has two defaults");
    }
    defaultValue = value;
  }

  Column toColumn(ColumnType type) {
    return new Column(name, type, nullable == null || nullable, toDefault(type));
  }

  private @Nullable ColumnDefault toDefault(ColumnType type) {
    if (defaultValue == null || SqlUtil.isNullLiteral(defaultValue, true)) {
      return null;
    }
    if (readsClockFor(defaultValue, type)) {
      return new ColumnDefault.Now(type);
    }
    try {
      return new ColumnDefault.Constant(type, type.fromJava(constant(defaultValue)));
    } catch (BadDataException e) {
      throw new BadDataException("The DEFAULT of " + name + " does not fit: " + e.getMessage(), e);
    }
  }

  private static boolean readsClockFor(SqlNode node, ColumnType type) {
    String function = "";
    if (node instanceof SqlCall call) {
      function = call.getOperator().getName();
    } else if (node instanceof SqlIdentifier identifier) {
      function = identifier.toString();
    }
    return switch (function.toUpperCase(Locale.ROOT)) {
      case "CURRENT_TIMESTAMP", "LOCALTIMESTAMP", "NOW" -> type.isTemporal();
      case "CURRENT_TIME", "LOCALTIME" -> type.kind() == Kind.TIME;
      case "CURRENT_DATE" -> type.kind() == Kind.DATE;
      default -> false;
    };
  }

  /** Returns the natural value, or the text, of a literal or of a cast of one. */
  private Object constant(SqlNode node) {
    if (node instanceof SqlUnknownLiteral typed) {
      return typed.getValue();
    } else if (node instanceof SqlNumericLiteral number) {
      BigDecimal value = number.getValueAs(BigDecimal.class);
      return number.isExact() ? value : value.toString();
    } else if (node instanceof SqlLiteral literal && literal.getValue() != null) {
      return switch (literal.getTypeName()) {
        case BOOLEAN -> literal.booleanValue();
        case BINARY -> literal.getValueAs(byte[].class);
        case CHAR -> literal.getValueAs(String.class);
        default -> throw notConstant();
      };
    } else if (node instanceof SqlCall call && call.getKind() == SqlKind.MINUS_PREFIX) {
      if (call.operand(0) instanceof SqlNumericLiteral number) {
        return constant(SqlLiteral.createNegative(number, call.getParserPosition()));
      }
    } else if (node instanceof SqlCall call && call.getKind() == SqlKind.CAST) {
      if (call.operandCount() == 2 && call.operand(1) instanceof SqlDataTypeSpec spec) {
        ColumnType type = TypeNames.resolve(spec);
        return type.toJava(type.fromJava(constant(call.operand(0))));
      }
    }
    throw notConstant();
  }

  private InvalidStatementException notConstant() {
    return new InvalidStatementException(
        "The DEFAULT of "
            + name
            + " must be a literal, or CURRENT_DATE, CURRENT_TIME or CURRENT_TIMESTAMP for a column"
            + " of that type");
  }
}
