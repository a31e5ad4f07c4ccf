package io.softindex.calcite.internal.catalog;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.InvalidStatementException;
import java.time.LocalDate;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The declared type of a column.
 *
 * @param precision the most characters, bytes, digits, or digits of a second; else {@link #NONE}
 * @param scale the digits after the point of a DECIMAL; else 0
 */
public record ColumnType(Kind kind, int precision, int scale) {
  /** The precision of a type that has none, or of a string without a bound. */
  public static final int NONE = RelDataType.PRECISION_NOT_SPECIFIED;

  /** The most digits of a DECIMAL. */
  public static final int MAX_DECIMAL_DIGITS = 38;

  /** The most digits of a second, since Calcite computes on milliseconds. */
  public static final int MAX_SECOND_DIGITS = 3;

  private static final int DEFAULT_DECIMAL_SCALE = 9;

  /** The kinds of type. The catalog stores these names. */
  public enum Kind {
    BOOLEAN,
    TINYINT,
    SMALLINT,
    INTEGER,
    BIGINT,
    DECIMAL,
    REAL,
    DOUBLE,
    CHAR,
    VARCHAR,
    VARBINARY,
    DATE,
    TIME,
    TIMESTAMP,
    UUID
  }

  /** Refuses a precision or scale that the kind cannot honour. */
  public ColumnType {
    switch (kind) {
      case DECIMAL -> {
        require(kind, "precision", precision, 1, MAX_DECIMAL_DIGITS);
        require(kind, "scale", scale, 0, precision);
      }
      case TIME, TIMESTAMP -> require(kind, "precision", precision, 0, MAX_SECOND_DIGITS);
      case CHAR, VARCHAR, VARBINARY -> {
        if (precision != NONE) {
          require(kind, "length", precision, 1, Integer.MAX_VALUE);
        }
      }
      default -> {
        if (precision != NONE) {
          throw new InvalidStatementException(kind + " takes no precision");
        }
      }
    }
  }

  /** Returns the type that the kind's name means by itself. */
  public static ColumnType of(Kind kind) {
    return switch (kind) {
      case DECIMAL -> decimal(MAX_DECIMAL_DIGITS, DEFAULT_DECIMAL_SCALE);
      case TIME, TIMESTAMP -> of(kind, MAX_SECOND_DIGITS);
      case CHAR -> of(kind, 1);
      default -> of(kind, NONE);
    };
  }

  /** Returns {@code kind(precision)}. */
  public static ColumnType of(Kind kind, int precision) {
    return new ColumnType(kind, precision, 0);
  }

  /** Returns {@code DECIMAL(precision, scale)}. */
  public static ColumnType decimal(int precision, int scale) {
    return new ColumnType(Kind.DECIMAL, precision, scale);
  }

  /** Returns the type of a column that is to hold what a query gives as {@code type}. */
  public static ColumnType from(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return switch (name) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE, DATE, TIME, TIMESTAMP, UUID ->
          of(Kind.valueOf(name.name()));
      case FLOAT -> of(Kind.DOUBLE);
      case DECIMAL -> {
        int precision = Math.min(type.getPrecision(), MAX_DECIMAL_DIGITS);
        yield decimal(precision, Math.max(0, Math.min(type.getScale(), precision)));
      }
      // The length of a literal says nothing of what the column should hold later.
      case CHAR, NULL -> of(Kind.VARCHAR);
      case BINARY -> of(Kind.VARBINARY);
      case VARCHAR, VARBINARY ->
          of(Kind.valueOf(name.name()), type.getPrecision() > 0 ? type.getPrecision() : NONE);
      default ->
          throw new InvalidStatementException(
              "A column cannot have the type " + type + "; CAST the value to another type");
    };
  }

  /** Returns Calcite's type, NOT NULL. CHAR is VARCHAR there, so that nothing pads its values. */
  public RelDataType toRel(RelDataTypeFactory types) {
    SqlTypeName name = kind == Kind.CHAR ? SqlTypeName.VARCHAR : SqlTypeName.valueOf(kind.name());
    if (kind == Kind.DECIMAL) {
      return types.createSqlType(name, precision, scale);
    }
    boolean bounded = precision != NONE && precision <= types.getTypeSystem().getMaxPrecision(name);
    return bounded ? types.createSqlType(name, precision) : types.createSqlType(name);
  }

  /**
   * Returns the internal value of this type that equals an internal, natural or textual value.
   *
   * @throws BadDataException if there is none
   */
  public Object fit(Object value) {
    try {
      return Conversions.exact(this, value);
    } catch (Misfit misfit) {
      throw misfit.explain(toString(), "");
    }
  }

  /** Does as {@link #fit} for a value from a user, to whom a number is never a date or a time. */
  public Object fromJava(Object value) {
    try {
      return Conversions.exactFromJava(this, value);
    } catch (Misfit misfit) {
      throw misfit.explain(toString(), "");
    }
  }

  /** Returns the natural form of an internal value of this type. */
  public Object toJava(Object value) {
    return switch (kind) {
      case VARBINARY -> ((ByteString) value).getBytes();
      case DATE -> LocalDate.ofEpochDay((Integer) value);
      case TIME -> Temporals.time((Integer) value);
      case TIMESTAMP -> Temporals.timestamp((Long) value);
      default -> value;
    };
  }

  /** Returns whether this is DATE, TIME or TIMESTAMP. */
  public boolean isTemporal() {
    return kind == Kind.DATE || kind == Kind.TIME || kind == Kind.TIMESTAMP;
  }

  /** Returns the type as CREATE TABLE spells it. */
  @Override
  public String toString() {
    if (kind == Kind.DECIMAL) {
      return "DECIMAL(" + precision + ", " + scale + ")";
    }
    boolean implied = precision == (isTemporal() && kind != Kind.DATE ? MAX_SECOND_DIGITS : NONE);
    return implied ? kind.name() : kind + "(" + precision + ")";
  }

  private static void require(Kind kind, String what, int value, int min, int max) {
    if (value < min || value > max) {
      throw new InvalidStatementException(
          "The " + what + " of " + kind + " must be from " + min + " to " + max + ", not " + value);
    }
  }
}
