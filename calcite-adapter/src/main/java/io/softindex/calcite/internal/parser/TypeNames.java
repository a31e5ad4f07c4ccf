package io.softindex.calcite.internal.parser;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.dialect.CalciteSqlDialect;
import org.apache.calcite.sql.type.SqlTypeName;

/** Reads a column's type from its syntax, since a type factory would clamp it on the quiet. */
final class TypeNames {
  private static final int REAL_BITS = 24;
  private static final int DOUBLE_BITS = 53;

  private TypeNames() {}

  static ColumnType resolve(SqlDataTypeSpec spec) {
    if (spec.getTypeNameSpec() instanceof SqlUserDefinedTypeNameSpec named) {
      return ColumnType.of(kind(named.getTypeName().toString(), spec));
    }
    if (!(spec.getTypeNameSpec() instanceof SqlBasicTypeNameSpec basic)
        || basic.getCharSetName() != null) {
      throw unsupported(spec);
    }
    Kind kind = kind(basic.getTypeName().getSimple(), spec);
    if (basic.getPrecision() == RelDataType.PRECISION_NOT_SPECIFIED) {
      return ColumnType.of(kind);
    }
    int scale = basic.getScale() == RelDataType.SCALE_NOT_SPECIFIED ? 0 : basic.getScale();
    return new ColumnType(kind, basic.getPrecision(), scale);
  }

  /** Returns the type that {@code FLOAT(bits)} means. */
  static SqlTypeName floatOf(int bits) {
    if (bits < 1 || bits > DOUBLE_BITS) {
      throw new InvalidStatementException("The precision of FLOAT must be from 1 to 53");
    }
    return bits <= REAL_BITS ? SqlTypeName.REAL : SqlTypeName.DOUBLE;
  }

  private static Kind kind(String name, SqlDataTypeSpec spec) {
    String upper = name.toUpperCase(Locale.ROOT);
    return switch (upper) {
      case "FLOAT", "FLOAT8" -> Kind.DOUBLE;
      case "FLOAT4" -> Kind.REAL;
      case "BINARY" -> Kind.VARBINARY;
      case "BOOL" -> Kind.BOOLEAN;
      case "INT2" -> Kind.SMALLINT;
      case "INT4" -> Kind.INTEGER;
      case "INT8" -> Kind.BIGINT;
      default -> {
        try {
          yield Kind.valueOf(upper);
        } catch (IllegalArgumentException e) {
          throw unsupported(spec);
        }
      }
    };
  }

  private static InvalidStatementException unsupported(SqlDataTypeSpec spec) {
    return new InvalidStatementException(
        "The type "
            + spec.toSqlString(CalciteSqlDialect.DEFAULT)
            + " is not supported; use BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL, REAL,"
            + " DOUBLE, CHAR, VARCHAR, TEXT, VARBINARY, DATE, TIME, TIMESTAMP or UUID");
  }
}
