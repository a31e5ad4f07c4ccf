package io.softindex.calcite.internal.direct;

import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.syntax.NamedTable;
import io.softindex.calcite.internal.syntax.Operands;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** A condition that does nothing but name keys: {@code a = ? AND b = 7}, or {@code a IN (...)}. */
final class KeyMatch {
  private final ColumnType.Kind[] kinds;

  /** The values of the first key's columns, then those of the second, and so on. */
  private final Operand[] parts;

  /** The argument that is the whole key, or -1. This commonest case skips the operands. */
  private final int soleArgument;

  private KeyMatch(TableDefinition table, Operand[] parts) {
    this.kinds =
        table.key().stream()
            .map(column -> table.columns().get(column).type().kind())
            .toArray(ColumnType.Kind[]::new);
    this.parts = parts;
    this.soleArgument =
        parts.length == 1 && parts[0] instanceof Operand.Argument argument ? argument.index() : -1;
  }

  /** Returns null for any other condition. */
  static @Nullable KeyMatch of(@Nullable SqlNode where, NamedTable table, Operands operands) {
    List<Integer> key = table.definition().key();
    if (!(where instanceof SqlCall call) || key.isEmpty()) {
      return null;
    }
    Operand[] parts = new Operand[key.size()];
    if (call.getKind() == SqlKind.IN
        && key.equals(List.of(DirectPlans.column(call.operand(0), table)))
        && call.operand(1) instanceof SqlNodeList list) {
      parts = list.stream().map(operands::operand).toArray(Operand[]::new);
    } else if (!bind(call, table, operands, parts)) {
      return null;
    }
    return Arrays.stream(parts).allMatch(Objects::nonNull)
        ? new KeyMatch(table.definition(), parts)
        : null;
  }

  private static boolean bind(SqlNode test, NamedTable table, Operands operands, Operand[] parts) {
    if (test.getKind() == SqlKind.AND) {
      return ((SqlCall) test)
          .getOperandList().stream().allMatch(t -> bind(t, table, operands, parts));
    }
    if (test.getKind() != SqlKind.EQUALS) {
      return false;
    }
    List<SqlNode> sides = ((SqlCall) test).getOperandList();
    for (int side = 0; side < 2; side++) {
      int part = table.definition().key().indexOf(DirectPlans.column(sides.get(side), table));
      Operand value = operands.operand(sides.get(1 - side));
      if (part >= 0 && value != null && parts[part] == null) {
        parts[part] = value;
        return true;
      }
    }
    return false;
  }

  boolean isOneKey() {
    return parts.length == kinds.length;
  }

  /** Returns whether each value compares with its column as it is; Calcite coerces the others. */
  boolean accepts(@Nullable Object[] arguments) {
    if (soleArgument >= 0) {
      return compares(kinds[0], arguments[soleArgument]);
    }
    for (int i = 0; i < parts.length; i++) {
      if (!compares(kinds[i % kinds.length], parts[i].value(arguments, Operand.NO_INPUT))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the one key, or null if no row can have it. */
  byte @Nullable [] key(StoredTable table, @Nullable Object[] arguments) {
    return soleArgument >= 0
        ? table.probe(arguments[soleArgument])
        : table.probe(values(arguments));
  }

  @Nullable Object[] values(@Nullable Object[] arguments) {
    @Nullable Object[] values = new Object[parts.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = parts[i].value(arguments, Operand.NO_INPUT);
    }
    return values;
  }

  static boolean isWhole(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private static boolean compares(ColumnType.Kind kind, @Nullable Object value) {
    return value == null
        || switch (kind) {
          case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL ->
              isWhole(value) || value instanceof BigDecimal;
          case CHAR, VARCHAR -> value instanceof String;
          case REAL -> value instanceof Float;
          case DOUBLE -> value instanceof Double;
          case BOOLEAN -> value instanceof Boolean;
          case VARBINARY -> value instanceof byte[];
          case DATE -> value instanceof LocalDate;
          case TIME -> value instanceof LocalTime;
          case TIMESTAMP -> value instanceof LocalDateTime;
          case UUID -> value instanceof UUID;
        };
  }
}
