package io.softindex.calcite.internal.catalog;

import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;

/** What a column gets when a new row leaves it out. */
public sealed interface ColumnDefault {
  /** Returns the internal value for a row that is inserted now. */
  Object value();

  /** Returns the default as an expression of {@code target}, Calcite's type for the column. */
  RexNode toRex(RexBuilder rex, RelDataType target);

  /** Returns the default as CREATE TABLE spells it. */
  String toSql();

  /** An internal value that fits the type. */
  record Constant(ColumnType type, Object value) implements ColumnDefault {
    @Override
    public RexNode toRex(RexBuilder rex, RelDataType target) {
      return rex.ensureType(target, literal(rex), true);
    }

    private RexNode literal(RexBuilder rex) {
      RelDataType declared = type.toRel(rex.getTypeFactory());
      return switch (type.kind()) {
        case UUID -> rex.makeUuidLiteral((UUID) value);
        case VARBINARY -> rex.makeBinaryLiteral((ByteString) value);
        case DECIMAL -> rex.makeExactLiteral((BigDecimal) value, declared);
        case REAL, DOUBLE -> rex.makeApproxLiteral(((Number) value).doubleValue(), declared);
        default -> rex.makeLiteral(value, declared, true);
      };
    }

    @Override
    public String toSql() {
      return SqlText.literal(type.toJava(value));
    }
  }

  /** The wall clock in the JVM's zone, at the precision of a DATE, TIME or TIMESTAMP type. */
  record Now(ColumnType type) implements ColumnDefault {
    @Override
    public Object value() {
      LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
      if (type.kind() == Kind.DATE) {
        return type.fit(now.toLocalDate());
      }
      now = Temporals.truncate(now, type.precision());
      return type.fit(type.kind() == Kind.TIME ? now.toLocalTime() : now);
    }

    @Override
    public RexNode toRex(RexBuilder rex, RelDataType target) {
      if (type.kind() == Kind.DATE) {
        return rex.ensureType(target, rex.makeCall(function()), true);
      }
      // The clock functions ignore their precision; it is the cast that drops digits.
      SqlTypeName name = type.kind() == Kind.TIME ? SqlTypeName.TIME : SqlTypeName.TIMESTAMP;
      RelDataType finest = rex.getTypeFactory().createSqlType(name, ColumnType.MAX_SECOND_DIGITS);
      RexNode now = rex.makeCall(finest, function(), List.of());
      return rex.ensureType(target, rex.makeCast(type.toRel(rex.getTypeFactory()), now), true);
    }

    @Override
    public String toSql() {
      return "CURRENT_" + type.kind();
    }

    private SqlOperator function() {
      return switch (type.kind()) {
        case DATE -> SqlStdOperatorTable.CURRENT_DATE;
        case TIME -> SqlStdOperatorTable.LOCALTIME;
        default -> SqlStdOperatorTable.LOCALTIMESTAMP;
      };
    }
  }
}
