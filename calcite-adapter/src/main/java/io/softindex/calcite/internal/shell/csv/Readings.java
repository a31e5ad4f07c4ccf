package io.softindex.calcite.internal.shell.csv;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the values of a column show about two ways to read them, such as day first or month first.
 *
 * @param <W> the ways
 * @param <V> what a value reads as
 */
final class Readings<W, V> {
  private final BiFunction<String, W, @Nullable V> parser;
  private final W usual;
  private final @Nullable W other;
  private @Nullable W shown;
  private boolean mixed;
  private @Nullable Cell ambiguous;

  /** If the user has given the way, the other is not tried. */
  Readings(BiFunction<String, W, @Nullable V> parser, W usual, W other, @Nullable W given) {
    this.parser = parser;
    this.usual = given == null ? usual : given;
    this.other = given == null ? other : null;
    this.shown = given;
  }

  /** Returns the value in a way that fits it, or null if neither does. */
  @Nullable V read(Cell cell) {
    V first = parser.apply(cell.text(), usual);
    if (other == null || (first != null && usual.equals(shown))) {
      return first;
    }
    V second = parser.apply(cell.text(), other);
    if (first != null && second != null) {
      if (ambiguous == null && !first.equals(second)) {
        ambiguous = cell;
      }
    } else if (first != null || second != null) {
      W fitting = first != null ? usual : other;
      shown = shown == null ? fitting : shown;
      mixed |= !fitting.equals(shown);
    }
    return first == null || (second != null && other.equals(shown)) ? second : first;
  }

  /** Returns the way of the first value that only one way fits, or null if there was none. */
  @Nullable W shown() {
    return shown;
  }

  /** Returns whether each way is the only one for some value. */
  boolean isMixed() {
    return mixed;
  }

  /** Returns the first value that reads differently in the two ways, unless the way has shown. */
  @Nullable Cell undecided() {
    return shown == null ? ambiguous : null;
  }

  /** Returns the first value that read differently in the two ways before the way showed. */
  @Nullable Cell ambiguous() {
    return ambiguous;
  }
}
