package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DateOrder;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DecimalMark;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What all the values of one column show: how they are spelled and, for a new table, their type.
 */
final class ColumnSurvey {
  private static final int VALUES_TO_JUDGE_BY = 100;
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final Set<String> TRUTH_WORDS =
      Set.of("true", "false", "yes", "no", "y", "n", "t", "f");

  /** Room for the digits of 1.234, which may turn out to be thousands or a fraction. */
  private static final int GROUP_DIGITS = 3;

  private enum Sort {
    UNSEEN,
    NUMBER,
    MOMENT,
    TIME,
    TRUTH,
    TEXT
  }

  final Readings<DecimalMark, String> numbers;
  final Readings<DateOrder, Temporal> dates;

  private final @Nullable ColumnType declared;
  private final Set<String> truthWords = new HashSet<>();
  private Sort sort;
  private @Nullable Cell misfit;
  private long values;
  private long typedValues;
  private boolean hasFraction;
  private boolean hasClock;
  private boolean hasFinite;
  private boolean approximate;
  private boolean beyondLong;
  private int wholeDigits;
  private int pointScale;
  private int commaScale;

  /** The type is null if it is to be inferred. */
  ColumnSurvey(@Nullable ColumnType declared, ImportOptions options) {
    this.declared = declared;
    this.numbers =
        new Readings<>(Numerals::plain, DecimalMark.POINT, DecimalMark.COMMA, options.decimal);
    this.dates = new Readings<>(Dates::moment, DateOrder.DMY, DateOrder.MDY, options.dateOrder);
    this.sort = declared == null ? Sort.UNSEEN : sortOf(declared);
  }

  /** Only numbers and dates can be read in two ways, so the other declared types need no survey. */
  private static Sort sortOf(ColumnType type) {
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL, REAL, DOUBLE -> Sort.NUMBER;
      case DATE, TIMESTAMP -> Sort.MOMENT;
      default -> Sort.TEXT;
    };
  }

  void add(long line, String field) {
    if (sort == Sort.TEXT && values >= VALUES_TO_JUDGE_BY) {
      return;
    }
    Cell cell = new Cell(line, Layout.tidy(field));
    if (cell.text().isEmpty()) {
      return;
    }
    values++;
    if (declared != null) {
      fits(sort, cell);
    } else if (sort == Sort.TEXT) {
      typedValues += sortOf(cell) == Sort.TEXT ? 0 : 1;
    } else {
      sort = sort == Sort.UNSEEN ? sortOf(cell) : fits(sort, cell) ? sort : Sort.TEXT;
      misfit = sort == Sort.TEXT ? cell : null;
      typedValues += sort == Sort.TEXT ? 0 : 1;
    }
  }

  boolean hasValues() {
    return values > 0;
  }

  boolean isNumeric() {
    return sort == Sort.NUMBER;
  }

  boolean isDeclaredWhole() {
    return declared != null
        && declared.scale() == 0
        && declared.kind() != Kind.REAL
        && declared.kind() != Kind.DOUBLE;
  }

  boolean isDated() {
    return sort == Sort.MOMENT;
  }

  /** Returns the value that made text of a column that is mostly something else, or null. */
  @Nullable Cell misfit() {
    return 2 * typedValues >= values ? misfit : null;
  }

  /** Returns the declared type, or the narrowest that holds every value exactly. */
  ColumnType type(DecimalMark mark) {
    if (declared != null) {
      return declared;
    }
    return switch (sort) {
      case NUMBER -> numberType(mark == DecimalMark.POINT ? pointScale : commaScale);
      case MOMENT -> ColumnType.of(hasClock ? Kind.TIMESTAMP : Kind.DATE);
      case TIME -> ColumnType.of(Kind.TIME);
      case TRUTH -> ColumnType.of(isTruth() ? Kind.BOOLEAN : Kind.VARCHAR);
      case UNSEEN, TEXT -> ColumnType.of(Kind.VARCHAR);
    };
  }

  private ColumnType numberType(int scale) {
    int digits = wholeDigits + scale + (numbers.ambiguous() == null ? 0 : GROUP_DIGITS);
    if (approximate) {
      return ColumnType.of(hasFinite && !beyondLong ? Kind.DOUBLE : Kind.VARCHAR);
    } else if (scale == 0 || (scale == 1 && !hasFraction && wholeDigits <= Numerals.SAFE_DIGITS)) {
      // Data frames write 7.0 for 7 if a column has gaps.
      return ColumnType.of(beyondLong ? Kind.VARCHAR : Kind.BIGINT);
    } else if (digits > ColumnType.MAX_DECIMAL_DIGITS) {
      return ColumnType.of(Kind.VARCHAR);
    }
    return ColumnType.decimal(
        digits <= Numerals.SAFE_DIGITS ? Numerals.SAFE_DIGITS : ColumnType.MAX_DECIMAL_DIGITS,
        scale);
  }

  /** By itself, NO may be a country and F a sex. */
  private boolean isTruth() {
    return Set.of("true", "false").containsAll(truthWords)
        || truthWords.equals(Set.of("yes", "no"))
        || truthWords.equals(Set.of("y", "n"))
        || truthWords.equals(Set.of("t", "f"));
  }

  private Sort sortOf(Cell cell) {
    for (Sort candidate : new Sort[] {Sort.NUMBER, Sort.MOMENT, Sort.TIME, Sort.TRUTH}) {
      if (fits(candidate, cell)) {
        return candidate;
      }
    }
    return Sort.TEXT;
  }

  private boolean fits(Sort candidate, Cell cell) {
    return switch (candidate) {
      case NUMBER -> addNumber(cell);
      case MOMENT -> addMoment(cell);
      case TIME -> isStorable(Dates.time(cell.text()));
      case TRUTH -> {
        String word = cell.text().toLowerCase(Locale.ROOT);
        truthWords.add(word);
        yield TRUTH_WORDS.contains(word);
      }
      case UNSEEN, TEXT -> true;
    };
  }

  private boolean addNumber(Cell cell) {
    String text = cell.text();
    String plain = Numerals.isSmallWhole(text) ? text : numbers.read(cell);
    if (plain == null) {
      approximate |= Numerals.isNotFinite(text);
      return Numerals.isNotFinite(text);
    } else if (numbers.isMixed() || Numerals.isCode(text)) {
      return false;
    }
    hasFinite = true;
    if (plain.indexOf('e') >= 0 || plain.indexOf('E') >= 0) {
      approximate = true;
      return Double.isFinite(Double.parseDouble(plain));
    }
    int point = plain.indexOf('.');
    int whole = (point < 0 ? plain.length() : point) - (plain.startsWith("-") ? 1 : 0);
    wholeDigits = Math.max(wholeDigits, whole);
    beyondLong |=
        point < 0 && whole > Numerals.SAFE_DIGITS && new BigInteger(plain).bitLength() >= Long.SIZE;
    hasFraction |= point >= 0 && !plain.endsWith(".0");
    pointScale = Math.max(pointScale, digitsAfter('.', text));
    commaScale = Math.max(commaScale, digitsAfter(',', text));
    return true;
  }

  private boolean addMoment(Cell cell) {
    Temporal moment = dates.read(cell);
    if (moment instanceof LocalDateTime withClock) {
      hasClock = true;
      return isStorable(withClock.toLocalTime()) && !dates.isMixed();
    }
    return moment != null && !dates.isMixed();
  }

  private static boolean isStorable(@Nullable LocalTime time) {
    return time != null && time.toNanoOfDay() % NANOS_PER_MILLI == 0;
  }

  private static int digitsAfter(char mark, String numeral) {
    int start = numeral.lastIndexOf(mark) + 1;
    int end = start;
    while (start > 0 && end < numeral.length() && Numerals.isDigit(numeral.charAt(end))) {
      end++;
    }
    return end - start;
  }
}
