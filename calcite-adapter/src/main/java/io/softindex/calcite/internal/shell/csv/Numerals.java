package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.shell.csv.ImportOptions.DecimalMark;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people spell them: with either decimal mark, and with thousands set apart. */
final class Numerals {
  /** As many digits as always fit a long. */
  static final int SAFE_DIGITS = 18;

  private static final int MAX_LENGTH = 400;
  private static final Pattern WITH_POINT = numeral('.', ',');
  private static final Pattern WITH_COMMA = numeral(',', '.');
  private static final Pattern NOT_FINITE =
      Pattern.compile("nan|[+-]?inf(inity)?", Pattern.CASE_INSENSITIVE);

  /** As accounts have them: (1.50) and 1.50-. */
  private static final Pattern ACCOUNTED = Pattern.compile("\\((\\d.*)\\)|(\\d.*)-");

  /** 007, +4930123, 1E5, an IP address, and the likes of 1. and (1) and 1990-. */
  private static final Pattern CODE =
      Pattern.compile("-?0\\d.*|\\+[\\d ]+|\\d+[eE]\\d+|\\d+(\\.\\d+){3}|\\d+[.-]|\\(\\d+\\)");

  private Numerals() {}

  /** Groups have three digits or, as in India, two in all but the last. */
  private static Pattern numeral(char mark, char grouping) {
    return Pattern.compile(
        "(?<sign>[-+\u2212]?)(?=\\"
            + mark
            + "?\\d)"
            + "(?<whole>\\d*|[1-9]\\d{0,2}(?<gap>["
            + grouping
            + " '’\u00a0\u202f\u2009])(?:\\d{3}\\k<gap>)*\\d{3}"
            + (grouping == ',' ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3})" : ")")
            + "(?:\\"
            + mark
            + "(?<fraction>\\d*))?(?<exponent>[eE][-+]?\\d{1,3})?");
  }

  /** Returns the number as Java spells it, or null if the text is none with this mark. */
  static @Nullable String plain(String text, DecimalMark mark) {
    if (isPlain(text, mark == DecimalMark.POINT)) {
      return text;
    }
    Matcher accounted = ACCOUNTED.matcher(text);
    String signed = accounted.matches() ? accounted.replaceFirst("-$1$2") : text;
    Matcher parts = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(signed);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder(text.length() + 1);
    if (!parts.group("sign").isEmpty() && !parts.group("sign").equals("+")) {
      plain.append('-');
    }
    parts.group("whole").chars().filter(Numerals::isDigit).forEach(plain::appendCodePoint);
    if (parts.group("fraction") != null) {
      plain.append('.').append(parts.group("fraction"));
    }
    return parts.group("exponent") == null ? plain.toString() : plain + parts.group("exponent");
  }

  /** Returns whether the text is digits that fit a long, with or without a minus. */
  static boolean isSmallWhole(String text) {
    return text.length() <= SAFE_DIGITS && isPlain(text, false);
  }

  static boolean isNotFinite(String text) {
    return NOT_FINITE.matcher(text).matches();
  }

  /** Returns whether a numeral is more likely a code, whose spelling a number would lose. */
  static boolean isCode(String numeral) {
    if (isPlain(numeral, true)) {
      int start = numeral.charAt(0) == '-' ? 1 : 0;
      return numeral.charAt(start) == '0'
          && numeral.length() > start + 1
          && numeral.charAt(start + 1) != '.';
    }
    return CODE.matcher(numeral).matches();
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Spares most values the regular expression. */
  private static boolean isPlain(String text, boolean pointAllowed) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = pointAllowed ? text.indexOf('.') : -1;
    for (int i = start; i < text.length(); i++) {
      if (!isDigit(text.charAt(i)) && (i != point || i == start || i == text.length() - 1)) {
        return false;
      }
    }
    return text.length() > start && text.length() <= MAX_LENGTH;
  }
}
