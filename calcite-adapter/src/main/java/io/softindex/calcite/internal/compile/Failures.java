package io.softindex.calcite.internal.compile;

import com.google.common.base.Throwables;
import io.softindex.IndexDroppedException;
import io.softindex.LimitExceededException;
import io.softindex.SoftException;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.UnknownNameException;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.exec.Staging;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.jspecify.annotations.Nullable;

/**
 * Gives whatever Calcite throws one of our types, and a message without plans or generated code.
 */
final class Failures {
  private static final Pattern UNKNOWN_NAME =
      Pattern.compile(
          "^(Column|Table|Object|Window) '.*' not found|^Unknown (identifier|field)"
              + "|^No match found for function");

  private static final int MAX_DETAIL = 200;

  private Failures() {}

  /** Runs a step of validating, planning or compiling. */
  static <T> T planning(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      List<Throwable> causes = causes(e);
      for (Throwable cause : causes) {
        if (cause instanceof CalciteContextException invalid) {
          throw invalid(invalid);
        }
      }
      Throwable root = causes.get(causes.size() - 1);
      if (root instanceof ArithmeticException || root instanceof NumberFormatException) {
        throw badData(root);
      }
      throw unsupported(root);
    }
  }

  /** Runs generated code. */
  static <T extends @Nullable Object> T running(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      List<Throwable> causes = causes(e);
      Throwable root = causes.get(causes.size() - 1);
      boolean calcitesFault =
          root instanceof Error
              || root instanceof ClassCastException
              || root instanceof NullPointerException
              || root instanceof UnsupportedOperationException;
      throw calcitesFault ? unsupported(root) : badData(root);
    }
  }

  /** Returns a failure and its causes, unless one of them says it all and is thrown instead. */
  private static List<Throwable> causes(Throwable failure) {
    List<Throwable> causes = new ArrayList<>(Throwables.getCausalChain(failure));
    for (Throwable suppressed : failure.getSuppressed()) { // The code generator hides its cause.
      causes.addAll(Throwables.getCausalChain(suppressed));
    }
    for (Throwable cause : causes) {
      if (cause instanceof IndexDroppedException) {
        throw Staging.tableGone();
      } else if (cause instanceof SoftException || cause instanceof CancellationException) {
        throw (RuntimeException) cause;
      } else if (cause instanceof OutOfMemoryError full) {
        throw full;
      } else if (cause instanceof StackOverflowError || detail(cause).contains("beyond 64 KB")) {
        throw new LimitExceededException(
            "The statement is too large or too deep to compile; split it");
      }
    }
    return causes;
  }

  private static SoftException invalid(CalciteContextException failure) {
    String reason = detail(failure.getCause() == null ? failure : failure.getCause());
    String message =
        failure.getPosLine() > 0
            ? reason + " (line " + failure.getPosLine() + ", column " + failure.getPosColumn() + ")"
            : reason;
    return UNKNOWN_NAME.matcher(reason).find()
        ? new UnknownNameException(message)
        : new InvalidStatementException(message);
  }

  private static SoftException badData(Throwable cause) {
    String detail = detail(cause);
    String lower = detail.toLowerCase(Locale.ROOT);
    if (cause instanceof ArithmeticException arithmetic) {
      if (lower.contains("by zero") || lower.contains("undefined")) {
        return new BadDataException("Division by zero", cause);
      } else if (lower.contains("overflow")) {
        return Operand.overflow(arithmetic);
      }
    } else if (cause instanceof NumberFormatException) {
      return new BadDataException("A text is not a number of the type needed: " + detail, cause);
    } else if (lower.contains("more than one value")) {
      return new BadDataException("A subquery that stands for one value gave several rows", cause);
    }
    return new BadDataException(detail, cause);
  }

  /** The cause is kept for a bug report, but its message may quote a plan or code. */
  private static SoftException unsupported(Throwable cause) {
    return new InvalidStatementException(
        "Calcite cannot run this statement; add a CAST where types differ, or say it another way",
        cause);
  }

  private static String detail(Throwable cause) {
    String message = cause.getMessage();
    String line =
        message == null ? cause.getClass().getSimpleName() : message.lines().findFirst().orElse("");
    return line.length() <= MAX_DETAIL ? line : line.substring(0, MAX_DETAIL) + "...";
  }
}
