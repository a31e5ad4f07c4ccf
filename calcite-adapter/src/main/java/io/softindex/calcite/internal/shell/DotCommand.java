package io.softindex.calcite.internal.shell;

import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.shell.format.Format;
import io.softindex.calcite.internal.shell.format.Printable;
import io.softindex.calcite.internal.shell.text.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The commands of the shell itself. Each takes the rest of its line as its one argument. */
enum DotCommand {
  TABLES("", "List the tables"),
  SCHEMA("[TABLE]", "Show the CREATE TABLE of one table, or of all"),
  DUMP("[TABLE]", "Write a script that rebuilds one table, or all"),
  READ("SCRIPT", "Run a script"),
  FORMAT("table|csv|json", "Set the form of results"),
  TIMER("on|off", "Show how long each statement takes"),
  HELP("", "Show this list"),
  QUIT("", "Leave, as .exit and Ctrl-D do");

  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final String parameter;
  private final String purpose;

  DotCommand(String parameter, String purpose) {
    this.parameter = parameter;
    this.purpose = purpose;
  }

  String spelling() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  /** Runs a line that starts with a dot. A semicolon at its end is taken for habit. */
  static void run(String line, Session session) {
    String[] parts =
        SPACE.split(line.endsWith(";") ? line.substring(0, line.length() - 1).strip() : line, 2);
    named(parts[0]).run(session, parts.length > 1 ? unquote(parts[1]) : "");
  }

  private void run(Session session, String argument) {
    boolean optional = parameter.startsWith("[");
    boolean choice = parameter.contains("|");
    if ((!optional && argument.isEmpty() != parameter.isEmpty())
        || (choice && !argument.toLowerCase(Locale.ROOT).matches(parameter))) {
      throw new InputException("Write " + usage());
    }
    Streams streams = session.streams;
    switch (this) {
      case TABLES ->
          tables(session, "").forEach(table -> streams.println(Printable.line(table.name())));
      case SCHEMA ->
          tables(session, argument)
              .forEach(table -> streams.println(table.definition().toSql() + ";"));
      case DUMP ->
          tables(session, argument)
              .forEach(table -> streams.print(out -> Dump.write(table.definition(), session, out)));
      case READ -> {
        try (Script script = Script.open(Path.of(argument), session.settings.scriptEncoding)) {
          session.run(script);
        }
      }
      case FORMAT -> session.settings.format = Format.valueOf(argument.toUpperCase(Locale.ROOT));
      case TIMER -> session.settings.timer = argument.equalsIgnoreCase("on");
      case HELP -> help(streams);
      case QUIT -> session.end();
    }
  }

  private String usage() {
    return (spelling() + " " + parameter).strip();
  }

  private static DotCommand named(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    for (DotCommand command : values()) {
      if (command.spelling().equals(name)) {
        return command;
      }
    }
    return switch (name) { // As sqlite3 has them.
      case ".exit", ".q" -> QUIT;
      case ".mode" -> FORMAT;
      case ".import" ->
          throw new InputException("Leave the shell, and run softsql import FILE TABLE DATA.csv");
      default -> throw new InputException("There is no command " + word + "; see .help");
    };
  }

  private static String unquote(String argument) {
    String quote = argument.substring(0, 1);
    return argument.length() > 1 && "'\"".contains(quote) && argument.endsWith(quote)
        ? argument.substring(1, argument.length() - 1).replace(quote + quote, quote)
        : argument;
  }

  private static List<StoredTable> tables(Session session, String name) {
    return name.isEmpty() ? session.catalog().tables() : List.of(session.catalog().table(name));
  }

  private static void help(Streams streams) {
    for (DotCommand command : values()) {
      streams.println(String.format(Locale.ROOT, "%-24s%s", command.usage(), command.purpose));
    }
    streams.println(
        "\nEnd a statement with a semicolon. BEGIN, COMMIT and ROLLBACK make a transaction.\n"
            + "Tab completes a word, Ctrl-R searches the history, and Ctrl-C cancels.");
  }
}
