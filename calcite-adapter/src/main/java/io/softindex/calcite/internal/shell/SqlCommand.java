package io.softindex.calcite.internal.shell;

import io.softindex.Durability;
import io.softindex.calcite.internal.embedded.Database;
import io.softindex.calcite.internal.shell.format.Format;
import io.softindex.calcite.internal.shell.text.InputException;
import io.softindex.calcite.internal.shell.text.TextReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code softsql FILE}: SQL from the arguments, a script, standard input or a prompt. */
@Command(
    name = "softsql",
    customSynopsis = {
      "softsql FILE [-e SQL | -f SCRIPT] [OPTIONS]",
      "       softsql COMMAND FILE ..."
    },
    description =
        "Runs SQL on FILE, which is created if need be. Without -e or -f, it prompts on a terminal,"
            + " and otherwise reads a script from standard input.",
    sortOptions = false,
    versionProvider = SqlCommand.Version.class)
final class SqlCommand implements Runnable {
  private static final String STANDARD_INPUT = "standard input";

  private final Streams streams;

  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The database.")
  @Nullable Path file;

  @Option(
      names = {"-e", "--execute"},
      paramLabel = "SQL",
      description = "Statements to run. May be repeated.")
  List<String> statements = List.of();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "SCRIPT",
      description = "A script to run.")
  @Nullable Path script;

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "The form of results (default: table).")
  @Nullable Format format;

  @Option(
      names = "--spreadsheet-safe",
      description = "Write CSV in which no text would run as a formula.")
  boolean spreadsheetSafe;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of scripts without a byte-order mark (default: UTF-8).")
  @Nullable Charset encoding;

  @Option(names = "--read-only", description = "Leave the file unchanged, and let others read it.")
  boolean readOnly;

  @Option(
      names = "--durability",
      paramLabel = "sync|process",
      description =
          "Whether a write survives power loss, or only the death of the process (default: sync).")
  Durability durability = Durability.SYNC;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  SqlCommand(Streams streams) {
    this.streams = streams;
  }

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show the log, and stack traces.")
  void verbose(boolean on) {
    if (on) {
      streams.showStackTraces();
      System.setProperty("org.slf4j.simpleLogger.log.io.softindex", "info");
    }
  }

  @Override
  public void run() {
    if (file == null) {
      throw new ParameterException(
          spec.commandLine(), "Name a database file, as in: softsql demo.db");
    } else if (script != null && !statements.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "Give either -e or -f, not both");
    } else if (spreadsheetSafe && format != null && format != Format.CSV) {
      throw new ParameterException(spec.commandLine(), "--spreadsheet-safe needs --format csv");
    }
    if (!statements.isEmpty()) {
      inSession(
          file,
          session -> statements.forEach(sql -> session.run(new Script("", new StringReader(sql)))));
    } else if (script != null && !script.toString().equals("-")) {
      // The script opens first, so that a mistyped path leaves no new database behind.
      try (Script opened = Script.open(script, encoding)) {
        inSession(file, session -> session.run(opened));
      }
    } else if (script == null && streams.isTerminal(SystemStream.Input)) {
      inSession(file, session -> Prompt.run(session, streams));
    } else {
      inSession(file, session -> session.run(new Script(STANDARD_INPUT, standardInput())));
    }
  }

  private Reader standardInput() {
    try {
      return TextReader.open(STANDARD_INPUT, streams.in, encoding);
    } catch (IOException e) {
      throw InputException.unreadable(STANDARD_INPUT, e);
    }
  }

  private void inSession(Path path, Consumer<Session> work) {
    boolean writable = !readOnly && (Files.isWritable(path) || !Files.exists(path));
    Format first = format != null ? format : spreadsheetSafe ? Format.CSV : Format.TABLE;
    try (Database database =
            writable ? Database.open(path, durability) : Database.openReadOnly(path);
        Session session =
            new Session(database, streams, new Settings(first, spreadsheetSafe, encoding))) {
      work.accept(session);
      session.requireNoTransaction();
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"softsql " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
