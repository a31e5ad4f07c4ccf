package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.shell.csv.ImportOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as people spell them. A year has four digits, since a century is not guessed. */
final class Dates {
  private static final int ISO_LENGTH = "2000-01-01".length();
  private static final int NANO_DIGITS = 9;

  /** Three parts, of which the month may be a name, and then perhaps a time. */
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?:[-/. ]|\\."
              + " )(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?(?:[-/. ]|[.,] )(\\d{1,4})(?:(?:T|,?"
              + " +)(\\d.*))?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?:\\h?([ap])\\.?m\\.?)?",
          Pattern.CASE_INSENSITIVE);

  private Dates() {}

  /** Returns a {@code LocalDate} or a {@code LocalDateTime}, or null if the text is neither. */
  static @Nullable Temporal moment(String text, DateOrder order) {
    try {
      if (isIsoDate(text)) {
        return date(text.substring(0, 4), text.substring(5, 7), text.substring(8));
      }
      Matcher parts = DATE.matcher(text);
      LocalDate date =
          parts.matches() ? arrange(parts.group(1), parts.group(2), parts.group(3), order) : null;
      if (date == null || parts.group(4) == null) {
        return date;
      }
      LocalTime time = time(parts.group(4));
      return time == null ? null : date.atTime(time);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns the time of day, on a clock of 12 or 24 hours, or null if the text is none. */
  static @Nullable LocalTime time(String text) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(5) != null) {
      if (hour < 1 || hour > 12) {
        return null;
      }
      hour = hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    int minute = Integer.parseInt(parts.group(2));
    int second = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    String fraction = parts.group(4) == null ? "" : parts.group(4);
    int nanos = Integer.parseInt(fraction + "0".repeat(NANO_DIGITS - fraction.length()));
    return hour < 24 && minute < 60 && second < 60
        ? LocalTime.of(hour, minute, second, nanos)
        : null;
  }

  private static @Nullable LocalDate arrange(
      String first, String second, String third, DateOrder order) {
    if (first.length() == 4 && !isName(first)) {
      return third.length() <= 2 ? date(first, second, third) : null;
    } else if (third.length() != 4) {
      return null;
    }
    boolean monthFirst = isName(first) || (!isName(second) && order == DateOrder.MDY);
    return monthFirst ? date(third, first, second) : date(third, second, first);
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    return isName(day) || year.equals("0000")
        ? null
        : LocalDate.of(Integer.parseInt(year), month(month), Integer.parseInt(day));
  }

  /** Returns the number of a month given by digits or by the start of its English name, or 0. */
  private static int month(String text) {
    if (!isName(text)) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static boolean isName(String part) {
    return !Numerals.isDigit(part.charAt(0));
  }

  /** Spares most values the regular expression. */
  private static boolean isIsoDate(String text) {
    boolean fits = text.length() == ISO_LENGTH;
    for (int i = 0; fits && i < ISO_LENGTH; i++) {
      fits = (i == 4 || i == 7) ? text.charAt(i) == '-' : Numerals.isDigit(text.charAt(i));
    }
    return fits;
  }
}
