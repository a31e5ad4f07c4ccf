package io.softindex.calcite.internal.catalog;

import static io.softindex.calcite.internal.catalog.Definitions.type;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.softindex.calcite.BadDataException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ColumnTypeTest {
  private static final String A_UUID = "123e4567-e89b-12d3-a456-426614174000";

  static Stream<Arguments> anEqualValueOfAnotherTypeIsTaken() {
    return Stream.of(
        arguments("TINYINT", -128L, (byte) -128),
        arguments("SMALLINT", new BigDecimal("3E+2"), (short) 300),
        arguments("INTEGER", 2.0, 2),
        arguments("INTEGER", " 42 ", 42),
        arguments("BIGINT", new BigDecimal("9223372036854775807.00"), Long.MAX_VALUE),
        arguments("BIGINT", 0x1p62, 1L << 62),
        arguments("DECIMAL(5,2)", 0.1, new BigDecimal("0.10")),
        arguments("DECIMAL(5,2)", new BigDecimal("999.9900"), new BigDecimal("999.99")),
        arguments("DECIMAL(2,2)", new BigDecimal("0E+9"), new BigDecimal("0.00")),
        arguments("DOUBLE", new BigDecimal("0.1"), 0.1),
        arguments("DOUBLE", "-Infinity", Double.NEGATIVE_INFINITY),
        arguments("DOUBLE", "-0.0", -0.0),
        arguments("REAL", 0.1, 0.1f),
        arguments("REAL", Double.NaN, Float.NaN),
        arguments("BOOLEAN", "TRUE", true),
        arguments("CHAR(3)", "a", "a"),
        arguments("VARCHAR(2)", "😀😀", "😀😀"),
        arguments("VARCHAR", new BigDecimal("1E+3"), "1000"),
        arguments("VARBINARY(2)", new byte[] {1, -1}, new byte[] {1, -1}),
        arguments("DATE", "0001-01-01", LocalDate.of(1, 1, 1)),
        arguments("DATE", LocalDateTime.of(1582, 10, 10, 0, 0), LocalDate.of(1582, 10, 10)),
        arguments("TIME", "23:59:59.999", LocalTime.of(23, 59, 59, 999_000_000)),
        arguments(
            "TIMESTAMP",
            "1969-12-31 23:59:59.001",
            LocalDateTime.of(1969, 12, 31, 23, 59, 59, 1_000_000)),
        arguments(
            "TIMESTAMP",
            java.sql.Timestamp.valueOf("2024-01-02 03:04:05"),
            LocalDateTime.of(2024, 1, 2, 3, 4, 5)),
        arguments("UUID", A_UUID, UUID.fromString(A_UUID)));
  }

  @ParameterizedTest
  @MethodSource
  void anEqualValueOfAnotherTypeIsTaken(String sql, Object given, Object held) {
    ColumnType type = type(sql);
    assertThat(type.toJava(type.fromJava(given))).isEqualTo(held);
  }

  static Stream<Arguments> aValueThatWouldChangeIsRefused() {
    return Stream.of(
        arguments("TINYINT", 128, "from -128 to 127"),
        arguments("INTEGER", 3_000_000_000L, "3000000000"),
        arguments("INTEGER", 1.5, "whole numbers"),
        arguments("INTEGER", Double.NaN, "finite"),
        arguments("INTEGER", "7 up", "numbers"),
        arguments("INTEGER", true, "Boolean"),
        arguments("BIGINT", 0x1p63, "whole numbers"),
        arguments("BIGINT", BigInteger.ONE.shiftLeft(64), "whole numbers"),
        arguments("BIGINT", new BigDecimal("1E+999999999"), "whole numbers"),
        arguments("DECIMAL(5,2)", new BigDecimal("12345.678"), "3 digits before"),
        arguments("DECIMAL(5,2)", new BigDecimal("1.005"), "2 digits after"),
        arguments("DECIMAL(5,2)", new BigDecimal("1E-999999999"), "2 digits after"),
        arguments("DOUBLE", (1L << 53) + 1, "whole number"),
        arguments("DOUBLE", "1e999", "range of DOUBLE"),
        arguments("REAL", 1e39, "range of REAL"),
        arguments("REAL", 1e-50, "range of REAL"),
        arguments("BOOLEAN", 1, "TRUE or FALSE"),
        arguments("VARCHAR(5)", "abcde ", "at most 5 characters; the value has 6"),
        arguments("VARCHAR", "a" + Character.MIN_HIGH_SURROGATE, "surrogate"),
        arguments("VARCHAR", new byte[1], "text"),
        arguments("VARBINARY(1)", new byte[2], "at most 1 byte"),
        arguments("DATE", "2023-02-29", "dates"),
        arguments("DATE", 20240101, "dates"),
        arguments("DATE", LocalDate.of(10_000, 1, 1), "9999"),
        arguments("DATE", LocalDateTime.of(2024, 1, 1, 0, 1), "time of day"),
        arguments("TIME(0)", LocalTime.of(1, 2, 3, 1_000_000), "0 digits of a second"),
        arguments("TIMESTAMP", LocalDateTime.of(2024, 1, 1, 0, 0, 0, 1_000), "3 digits"),
        arguments("TIMESTAMP", Instant.EPOCH, "without a zone"),
        arguments("UUID", "1-1-1-1-1", "UUIDs"));
  }

  @ParameterizedTest
  @MethodSource
  void aValueThatWouldChangeIsRefused(String sql, Object given, String reason) {
    assertThatThrownBy(() -> type(sql).fromJava(given))
        .isInstanceOf(BadDataException.class)
        .hasMessageContaining(reason);
  }
}
