package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The interactive shell. An error or Ctrl-C ends the statement, and never the session. */
final class Prompt {
  private Prompt() {}

  static void run(Session session, Streams streams) {
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(UTF_8)
            .stdinEncoding(UTF_8)
            .stdoutEncoding(UTF_8)
            .graphemeCluster(false)
            .build()) {
      // While a line is read, the reader puts a handler of its own in place of this one.
      terminal.handle(Terminal.Signal.INT, signal -> session.cancel());
      LineReader reader = reader(terminal, session);
      streams.note("End a statement with a semicolon. Enter .help for help, and .quit to leave.");
      while (!session.hasEnded()) {
        try {
          run(reader.readLine(session.inTransaction() ? "softsql*> " : "softsql> "), session);
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt only drops what was typed.
        } catch (EndOfFileException e) {
          session.end();
        }
      }
      session.close();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot use the terminal: " + e.getMessage(), e);
    }
  }

  private static void run(String typed, Session session) {
    try (Script script = new Script("", new StringReader(typed))) {
      for (Script.Step step; !session.hasEnded() && (step = script.next()) != null; ) {
        session.runTyped(step);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      session.streams.report(e);
    }
  }

  private static LineReader reader(Terminal terminal, Session session) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("softsql")
            .parser(new TypedLine.Splitter())
            .completer(new Completion(session.catalog()))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ...> ")
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.INSERT_TAB, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, true)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true); // Else != recalls history.
    Path home =
        Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
    String chosen = System.getenv("SOFTSQL_HISTORY");
    Path history = chosen == null ? home.resolve(".softsql_history") : Path.of(chosen);
    if (isUsable(history)) {
      builder.variable(LineReader.HISTORY_FILE, history);
    }
    return builder.build();
  }

  /** Statements hold data, so a new history is for its owner alone. */
  private static boolean isUsable(Path history) {
    try {
      Files.createFile(
          history,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      return true;
    } catch (FileAlreadyExistsException e) {
      return Files.isRegularFile(history) && Files.isWritable(history);
    } catch (UnsupportedOperationException e) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
