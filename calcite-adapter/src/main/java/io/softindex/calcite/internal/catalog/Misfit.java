package io.softindex.calcite.internal.catalog;

import io.softindex.calcite.BadDataException;

/** A refused conversion, on its way to the caller who knows which column and row it was for. */
final class Misfit extends RuntimeException {
  private final String rule;
  private final String found;
  private final boolean comparable;

  private Misfit(String rule, String found, boolean comparable) {
    super(null, null, false, false);
    this.rule = rule;
    this.found = found;
    this.comparable = comparable;
  }

  /** A value of the right sort that breaks the rule. */
  static Misfit outside(String rule, Object value) {
    return new Misfit(rule, "is " + SqlText.excerpt(value), true);
  }

  /** A value of the right sort that has more of some unit than the type holds. */
  static Misfit tooLong(int limit, String unit, int length) {
    return new Misfit("at most " + limit + " " + unit, "has " + length, true);
  }

  /** A value that is not one of the sort of things that the type holds. */
  static Misfit foreign(String sort, Object value) {
    String javaType = value instanceof String ? "" : " (" + value.getClass().getSimpleName() + ")";
    return new Misfit(sort, "is " + SqlText.excerpt(value) + javaType, false);
  }

  /** Returns whether comparing the value with the type's values makes sense; none equals it. */
  boolean isComparable() {
    return comparable;
  }

  /** Words the refusal; {@code whichRow} is empty or reads as " for id 7". */
  BadDataException explain(String subject, String whichRow) {
    return new BadDataException(
        subject + " holds " + rule + "; the value" + whichRow + " " + found);
  }
}
