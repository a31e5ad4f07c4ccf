package io.softindex.calcite.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;

/**
 * The stored form of one value that is not NULL. Fixed-width numbers are little-endian.
 *
 * <pre>
 * BOOLEAN, TINYINT            1 byte
 * SMALLINT                    2 bytes
 * INTEGER, REAL, DATE, TIME   4 bytes (days since 1970; milliseconds since midnight)
 * BIGINT, DOUBLE, TIMESTAMP   8 bytes (milliseconds since 1970)
 * UUID                        8 bytes of its high half, 8 of its low half
 * DECIMAL of up to 18 digits  8 bytes: the digits as a whole number, at the column's scale
 * longer DECIMAL              length, then those digits in big-endian two's complement
 * CHAR, VARCHAR, VARBINARY    length, then UTF-8 or the bytes
 * </pre>
 *
 * <p>A length takes seven bits a byte, low bits first; the top bit says that another byte follows.
 */
final class Fields {
  private static final int LONG_DECIMAL_DIGITS = 18;
  private static final int VARIABLE = 0;
  private static final int MORE = 0x80;
  private static final VarHandle SHORT = view(short[].class);
  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);

  private Fields() {}

  /** Returns the bytes that follow the length of a variable-width value, else the value itself. */
  static Object prepare(ColumnType type, Object value) {
    return switch (type.kind()) {
      case CHAR, VARCHAR -> ((String) value).getBytes(UTF_8);
      case VARBINARY -> ((ByteString) value).getBytes();
      case DECIMAL ->
          width(type) == VARIABLE ? ((BigDecimal) value).unscaledValue().toByteArray() : value;
      default -> value;
    };
  }

  /** Returns the room that a {@linkplain #prepare prepared} value takes. */
  static int size(ColumnType type, Object prepared) {
    return prepared instanceof byte[] bytes ? lengthSize(bytes.length) + bytes.length : width(type);
  }

  /** Writes a {@linkplain #prepare prepared} value, and returns the offset after it. */
  static int write(ColumnType type, Object prepared, byte[] to, int at) {
    if (prepared instanceof byte[] bytes) {
      int start = writeLength(bytes.length, to, at);
      System.arraycopy(bytes, 0, to, start, bytes.length);
      return start + bytes.length;
    }
    switch (type.kind()) {
      case BOOLEAN -> to[at] = (byte) ((Boolean) prepared ? 1 : 0);
      case TINYINT -> to[at] = (Byte) prepared;
      case SMALLINT -> SHORT.set(to, at, (short) (Short) prepared);
      case INTEGER, DATE, TIME -> INT.set(to, at, (int) (Integer) prepared);
      case REAL -> INT.set(to, at, Float.floatToIntBits((Float) prepared));
      case DOUBLE -> LONG.set(to, at, Double.doubleToLongBits((Double) prepared));
      case DECIMAL ->
          LONG.set(to, at, ((BigDecimal) prepared).scaleByPowerOfTen(type.scale()).longValue());
      case UUID -> {
        LONG.set(to, at, ((UUID) prepared).getMostSignificantBits());
        LONG.set(to, at + Long.BYTES, ((UUID) prepared).getLeastSignificantBits());
      }
      default -> LONG.set(to, at, (long) (Long) prepared);
    }
    return at + width(type);
  }

  /** Returns the stored form of one internal value. */
  static byte[] encode(ColumnType type, Object value) {
    Object prepared = prepare(type, value);
    byte[] bytes = new byte[size(type, prepared)];
    write(type, prepared, bytes, 0);
    return bytes;
  }

  /** Returns the internal value that starts at {@code at}. */
  static Object read(ColumnType type, byte[] from, int at) {
    return switch (type.kind()) {
      case BOOLEAN -> Boolean.valueOf(from[at] != 0);
      case TINYINT -> Byte.valueOf(from[at]);
      case SMALLINT -> Short.valueOf((short) SHORT.get(from, at));
      case INTEGER, DATE, TIME -> Integer.valueOf((int) INT.get(from, at));
      case BIGINT, TIMESTAMP -> Long.valueOf(readLong(from, at));
      case REAL -> Float.valueOf(Float.intBitsToFloat((int) INT.get(from, at)));
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(readLong(from, at)));
      case UUID -> new UUID(readLong(from, at), readLong(from, at + Long.BYTES));
      case CHAR, VARCHAR -> {
        int length = readLength(from, at);
        yield new String(from, at + lengthSize(length), length, UTF_8);
      }
      case VARBINARY -> new ByteString(readBytes(from, at));
      case DECIMAL ->
          width(type) == VARIABLE
              ? new BigDecimal(new BigInteger(readBytes(from, at)), type.scale())
              : BigDecimal.valueOf(readLong(from, at), type.scale());
    };
  }

  /** Returns the offset after the value that starts at {@code at}, given its type's width. */
  static int skip(int width, byte[] from, int at) {
    if (width != VARIABLE) {
      return at + width;
    }
    int length = readLength(from, at);
    return at + lengthSize(length) + length;
  }

  /** Returns the bytes that every value of the type takes, or 0 if that varies. */
  static int width(ColumnType type) {
    return switch (type.kind()) {
      case BOOLEAN, TINYINT -> Byte.BYTES;
      case SMALLINT -> Short.BYTES;
      case INTEGER, REAL, DATE, TIME -> Integer.BYTES;
      case BIGINT, DOUBLE, TIMESTAMP -> Long.BYTES;
      case UUID -> 2 * Long.BYTES;
      case DECIMAL -> type.precision() <= LONG_DECIMAL_DIGITS ? Long.BYTES : VARIABLE;
      case CHAR, VARCHAR, VARBINARY -> VARIABLE;
    };
  }

  /** Returns the stored form of a BIGINT. */
  static byte[] encodeLong(long value) {
    byte[] bytes = new byte[Long.BYTES];
    LONG.set(bytes, 0, value);
    return bytes;
  }

  private static long readLong(byte[] from, int at) {
    return (long) LONG.get(from, at);
  }

  private static byte[] readBytes(byte[] from, int at) {
    int length = readLength(from, at);
    int start = at + lengthSize(length);
    return Arrays.copyOfRange(from, start, start + length);
  }

  private static int lengthSize(int length) {
    return length < MORE ? 1 : (Integer.SIZE - Integer.numberOfLeadingZeros(length) + 6) / 7;
  }

  private static int writeLength(int length, byte[] to, int at) {
    int rest = length;
    int next = at;
    for (; rest >= MORE; rest >>>= 7) {
      to[next++] = (byte) (rest | MORE);
    }
    to[next] = (byte) rest;
    return next + 1;
  }

  private static int readLength(byte[] from, int at) {
    int length = 0;
    for (int next = at, shift = 0; ; next++, shift += 7) {
      length |= (from[next] & (MORE - 1)) << shift;
      if (from[next] >= 0) {
        return length;
      }
    }
  }

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }
}
