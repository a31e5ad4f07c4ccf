package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.softindex.SoftException;
import io.softindex.calcite.internal.shell.format.Printable;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jline.terminal.spi.SystemStream;

/** The standard streams. Results go to the output and all else to the error stream, in UTF-8. */
final class Streams {
  /** Something that writes results. */
  interface Printing {
    void writeTo(Writer out) throws IOException;
  }

  final InputStream in;
  final PrintWriter err;

  private final Writer out;
  private final Predicate<SystemStream> terminals;
  private boolean readerGone;
  private boolean verbose;

  Streams(InputStream in, OutputStream out, OutputStream err, Predicate<SystemStream> terminals) {
    this.in = in;
    this.terminals = terminals;
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    Writer encoded = new OutputStreamWriter(out, UTF_8);
    this.out =
        new BufferedWriter(
            terminals.test(SystemStream.Output) ? Printable.writer(encoded) : encoded);
  }

  /** Returns a count with its noun, as in "1 row" or "32527 rows". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  boolean isTerminal(SystemStream stream) {
    return terminals.test(stream);
  }

  void showStackTraces() {
    verbose = true;
  }

  /**
   * Writes and flushes. Once a pipe has closed, output is dropped; the rest of a script still runs.
   *
   * @return whether all was written
   */
  boolean print(Printing printing) {
    if (!readerGone) {
      try {
        try {
          printing.writeTo(out);
        } finally {
          out.flush();
        }
      } catch (IOException e) {
        if (!Platform.isClosedPipe(e)) {
          throw new UncheckedIOException("Cannot write the output: " + e.getMessage(), e);
        }
        readerGone = true;
      }
    }
    return !readerGone;
  }

  void println(String text) {
    print(writer -> writer.write(text + "\n"));
  }

  void note(String message) {
    err.println(Printable.lines(message));
  }

  void report(Throwable failure) {
    note("Error: " + describe(failure));
    if (verbose) {
      failure.printStackTrace(err);
    }
  }

  static String describe(Throwable failure) {
    if (failure instanceof CancellationException) {
      return "The statement was cancelled";
    } else if (failure instanceof OutOfMemoryError) {
      return "Out of memory; give Java more, as in JAVA_OPTS=-Xmx4g";
    } else if (failure instanceof SoftException || failure instanceof UncheckedIOException) {
      return String.valueOf(failure.getMessage());
    }
    return "Unexpected " + failure + "; --verbose shows where";
  }
}
