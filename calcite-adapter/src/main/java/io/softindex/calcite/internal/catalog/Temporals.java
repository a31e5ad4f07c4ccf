package io.softindex.calcite.internal.catalog;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;

/**
 * Conversions of dates and times. No time zone takes part: the internal forms count days and
 * milliseconds on a wall clock. An {@code Integer} is an internal DATE or TIME, and a {@code Long}
 * an internal TIMESTAMP.
 */
final class Temporals {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();
  private static final int ISO_DATE_LENGTH = "2000-01-01".length();

  /** The step of a time in nanoseconds, by its precision. */
  private static final int[] STEP_NANOS = {1_000_000_000, 100_000_000, 10_000_000, 1_000_000};

  private Temporals() {}

  static LocalTime time(int millisOfDay) {
    return LocalTime.ofNanoOfDay((long) millisOfDay * NANOS_PER_MILLI);
  }

  static LocalDateTime timestamp(long epochMillis) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(epochMillis, 1000),
        Math.floorMod(epochMillis, 1000) * NANOS_PER_MILLI,
        ZoneOffset.UTC);
  }

  /** Drops the digits of a second that a precision has no room for. */
  static LocalDateTime truncate(LocalDateTime moment, int precision) {
    return moment.minusNanos(moment.get(NANO_OF_SECOND) % STEP_NANOS[precision]);
  }

  static int toDays(Object value) {
    LocalDateTime moment = moment(value, Kind.DATE);
    if (!moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      throw Misfit.outside("dates without a time of day", moment);
    }
    return (int) epochDay(moment.toLocalDate());
  }

  static long toEpochMillis(Object value, int precision) {
    LocalDateTime moment = moment(value, Kind.TIMESTAMP);
    return epochDay(moment.toLocalDate()) * MILLIS_PER_DAY
        + millisOfDay(moment.toLocalTime(), precision, moment);
  }

  static int toMillisOfDay(Object value, int precision) {
    LocalTime time;
    try {
      if (value instanceof LocalTime local) {
        time = local;
      } else if (value instanceof Integer millis) {
        time = time(millis);
      } else if (value instanceof String text) {
        time = LocalTime.parse(text.strip());
      } else if (value instanceof java.sql.Time sql) {
        time = new java.sql.Timestamp(millisOf(sql)).toLocalDateTime().toLocalTime();
      } else {
        throw Misfit.foreign(sort(Kind.TIME), value);
      }
    } catch (DateTimeException e) {
      throw Misfit.foreign(sort(Kind.TIME), value);
    }
    return millisOfDay(time, precision, time);
  }

  /** Says what a temporal kind holds, for a message. */
  static String sort(Kind kind) {
    return switch (kind) {
      case DATE -> "dates (a LocalDate, or 'yyyy-mm-dd')";
      case TIME -> "times of day (a LocalTime, or 'hh:mm:ss')";
      default -> "timestamps without a zone (a LocalDateTime, or 'yyyy-mm-dd hh:mm:ss')";
    };
  }

  @SuppressWarnings("JavaUtilDate") // Time.toLocalTime drops the milliseconds.
  private static long millisOf(java.sql.Time time) {
    return time.getTime();
  }

  private static LocalDateTime moment(Object value, Kind kind) {
    if (value instanceof LocalDateTime moment) {
      return moment;
    } else if (value instanceof Long millis) {
      return timestamp(millis);
    } else if (value instanceof Integer days) {
      return LocalDate.ofEpochDay(days).atStartOfDay();
    } else if (value instanceof LocalDate date) {
      return date.atStartOfDay();
    } else if (value instanceof String text) {
      return parse(text.strip(), kind);
    } else if (value instanceof java.sql.Timestamp sql) {
      return sql.toLocalDateTime();
    } else if (value instanceof java.sql.Date sql) {
      return sql.toLocalDate().atStartOfDay();
    }
    throw Misfit.foreign(sort(kind), value);
  }

  private static LocalDateTime parse(String text, Kind kind) {
    try {
      return text.length() <= ISO_DATE_LENGTH
          ? LocalDate.parse(text).atStartOfDay()
          : LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeException e) {
      throw Misfit.foreign(sort(kind), text);
    }
  }

  private static long epochDay(LocalDate date) {
    long day = date.toEpochDay();
    if (day < FIRST_DAY || day > LAST_DAY) {
      throw Misfit.outside("the years 1 to 9999", date);
    }
    return day;
  }

  private static int millisOfDay(LocalTime time, int precision, Object whole) {
    if (time.get(NANO_OF_SECOND) % STEP_NANOS[precision] != 0) {
      throw Misfit.outside("at most " + precision + " digits of a second (truncate it)", whole);
    }
    return (int) (time.toNanoOfDay() / NANOS_PER_MILLI);
  }
}
