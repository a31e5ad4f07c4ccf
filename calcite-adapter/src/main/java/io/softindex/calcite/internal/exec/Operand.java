package io.softindex.calcite.internal.exec;

import io.softindex.calcite.BadDataException;
import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.ColumnDefault;
import org.jspecify.annotations.Nullable;

/**
 * Where a value that a statement stores or looks up comes from. It reaches its column as it was
 * given, since Calcite's casts would cut or wrap it on the way.
 */
public sealed interface Operand {
  /** The input row of a statement that reads nothing. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  @Nullable Object[] NO_INPUT = {};

  /** Returns the natural value, given the statement's arguments and its current input row. */
  @Nullable Object value(@Nullable Object[] arguments, @Nullable Object[] input);

  /** A literal. */
  record Constant(@Nullable Object value) implements Operand {
    @Override
    public @Nullable Object value(@Nullable Object[] arguments, @Nullable Object[] input) {
      return value;
    }
  }

  /** A parameter, or a literal that varies between the statements that share a plan. */
  record Argument(int index) implements Operand {
    @Override
    public @Nullable Object value(@Nullable Object[] arguments, @Nullable Object[] input) {
      return arguments[index];
    }
  }

  /** A value that Calcite has computed. */
  record Field(int index) implements Operand {
    @Override
    public @Nullable Object value(@Nullable Object[] arguments, @Nullable Object[] input) {
      return input[index];
    }
  }

  /** What a column gets when a new row leaves it out. */
  record Default(Column column) implements Operand {
    @Override
    public @Nullable Object value(@Nullable Object[] arguments, @Nullable Object[] input) {
      ColumnDefault declared = column.defaultValue();
      return declared == null ? null : column.type().toJava(declared.value());
    }
  }

  /** A whole number of the input, plus or minus another. */
  record Increment(int field, boolean subtracts, Operand amount) implements Operand {
    @Override
    public @Nullable Object value(@Nullable Object[] arguments, @Nullable Object[] input) {
      if (!(input[field] instanceof Number base)
          || !(amount.value(arguments, input) instanceof Number step)) {
        return null;
      }
      try {
        long sum =
            subtracts
                ? Math.subtractExact(base.longValue(), step.longValue())
                : Math.addExact(base.longValue(), step.longValue());
        // The sum has the wider type of the two, as it does in Calcite.
        return base instanceof Long || step instanceof Long
            ? (Object) sum
            : (Object) Math.toIntExact(sum);
      } catch (ArithmeticException e) {
        throw overflow(e);
      }
    }
  }

  /** Returns the error for arithmetic on whole numbers whose result does not fit their type. */
  static BadDataException overflow(ArithmeticException cause) {
    return new BadDataException(
        "A whole number is out of range for its type; CAST an operand to a wider type", cause);
  }
}
