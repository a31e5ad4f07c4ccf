package io.softindex.calcite.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.softindex.calcite.internal.catalog.ColumnType;
import java.lang.reflect.Type;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.util.UUID;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.fun.SqlLibrary;
import org.apache.calcite.sql.fun.SqlLibraryOperatorTableFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/** Where our SQL departs from Calcite's defaults, mostly to follow PostgreSQL. */
final class Dialect {
  static final SqlOperatorTable OPERATORS =
      SqlLibraryOperatorTableFactory.INSTANCE.getOperatorTable(
          SqlLibrary.STANDARD, SqlLibrary.POSTGRESQL);

  static final SqlConformance CONFORMANCE = new Conformance();

  private static final RelDataTypeSystem TYPE_SYSTEM = new TypeSystem();

  private Dialect() {}

  /** Returns a new factory, which is for one thread. */
  static JavaTypeFactory typeFactory() {
    return new JavaTypeFactoryImpl(TYPE_SYSTEM) {
      @Override
      public Charset getDefaultCharset() {
        return UTF_8;
      }

      /** Calcite's answer is Object, and then the code that it generates does not compile. */
      @Override
      public Type getJavaClass(RelDataType type) {
        return type.getSqlTypeName() == SqlTypeName.UUID ? UUID.class : super.getJavaClass(type);
      }
    };
  }

  /** Returns a type as CREATE TABLE would spell it. */
  static String spell(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    int precision = type.getPrecision();
    return switch (name) {
      case CHAR, VARCHAR -> "VARCHAR" + (precision > 0 ? "(" + precision + ")" : "");
      case BINARY, VARBINARY -> "VARBINARY" + (precision > 0 ? "(" + precision + ")" : "");
      case TIME, TIMESTAMP ->
          name + (precision < ColumnType.MAX_SECOND_DIGITS ? "(" + precision + ")" : "");
      case FLOAT -> "DOUBLE";
      default -> type.toString();
    };
  }

  /** Chooses the type in which two values are compared. */
  static final class Coercion extends TypeCoercionImpl {
    Coercion(RelDataTypeFactory types, SqlValidator validator) {
      super(types, validator);
    }

    @Override
    public @Nullable RelDataType commonTypeForBinaryComparison(
        @Nullable RelDataType a, @Nullable RelDataType b) {
      RelDataType common = super.commonTypeForBinaryComparison(a, b);
      if (a == null || b == null || common == null) {
        return common;
      }
      SqlTypeName name = common.getSqlTypeName();
      RelDataType wanted = common;
      if (a.getSqlTypeName() == SqlTypeName.UUID || b.getSqlTypeName() == SqlTypeName.UUID) {
        wanted = factory.createSqlType(SqlTypeName.UUID); // As text, case would matter.
      } else if (name == SqlTypeName.TIME || name == SqlTypeName.TIMESTAMP) {
        wanted = factory.createSqlType(name, ColumnType.MAX_SECOND_DIGITS); // Text is not cut.
      } else if (SqlTypeUtil.isDecimal(a) && SqlTypeUtil.isDecimal(b)) {
        // Where 38 digits do not hold both, an overflow is an error but rounding is a wrong answer.
        int scale = Math.max(a.getScale(), b.getScale());
        wanted = factory.createSqlType(SqlTypeName.DECIMAL, common.getPrecision(), scale);
      }
      return factory.createTypeWithNullability(wanted, common.isNullable());
    }
  }

  private static final class Conformance extends SqlDelegatingConformance {
    Conformance() {
      super(SqlConformanceEnum.DEFAULT);
    }

    @Override
    public boolean isGroupByAlias() {
      return true;
    }

    @Override
    public boolean isGroupByOrdinal() {
      return true;
    }

    @Override
    public boolean isPercentRemainderAllowed() {
      return true;
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    private static final int QUOTIENT_SCALE = 9;

    @Override
    public int getMaxPrecision(SqlTypeName type) {
      return switch (type) {
        case DECIMAL -> ColumnType.MAX_DECIMAL_DIGITS;
        case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
        default -> super.getMaxPrecision(type);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? ColumnType.MAX_DECIMAL_DIGITS : super.getMaxScale(type);
    }

    @Override
    public int getDefaultPrecision(SqlTypeName type) {
      return switch (type) {
        case DECIMAL -> ColumnType.MAX_DECIMAL_DIGITS;
        case TIME, TIMESTAMP -> ColumnType.MAX_SECOND_DIGITS;
        default -> super.getDefaultPrecision(type);
      };
    }

    @Override
    public RoundingMode roundingMode() {
      return RoundingMode.HALF_UP;
    }

    /** Else strings of several lengths would be padded to the longest. */
    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    /** A quotient has at least the digits after the point that its dividend has. */
    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory types, RelDataType dividend, RelDataType divisor) {
      RelDataType quotient = super.deriveDecimalDivideType(types, dividend, divisor);
      int scale = Math.max(QUOTIENT_SCALE, dividend.getScale());
      return quotient == null || quotient.getScale() >= scale
          ? quotient
          : widestDecimal(types, scale);
    }

    /** A sum gets a type that it cannot overflow. */
    @Override
    public RelDataType deriveSumType(RelDataTypeFactory types, RelDataType term) {
      RelDataType sum =
          switch (term.getSqlTypeName()) {
            case TINYINT, SMALLINT, INTEGER -> types.createSqlType(SqlTypeName.BIGINT);
            case BIGINT -> widestDecimal(types, 0);
            default -> super.deriveSumType(types, term);
          };
      return types.createTypeWithNullability(sum, term.isNullable());
    }

    /** An average of whole numbers keeps its fraction. */
    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType term) {
      if (!SqlTypeUtil.isNumeric(term)) {
        return term;
      }
      int room = ColumnType.MAX_DECIMAL_DIGITS - (term.getPrecision() - term.getScale());
      RelDataType average =
          SqlTypeUtil.isExactNumeric(term)
              ? widestDecimal(types, Math.max(term.getScale(), Math.min(QUOTIENT_SCALE, room)))
              : types.createSqlType(SqlTypeName.DOUBLE);
      return types.createTypeWithNullability(average, term.isNullable());
    }

    private static RelDataType widestDecimal(RelDataTypeFactory types, int scale) {
      return types.createSqlType(SqlTypeName.DECIMAL, ColumnType.MAX_DECIMAL_DIGITS, scale);
    }
  }
}
