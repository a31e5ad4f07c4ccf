package io.softindex.calcite.internal.shell;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code softsql.jar}. */
public final class Main {
  private Main() {}

  /** Exits with 0, with 1 for a failed statement or a bad file, or with 2 for a wrong call. */
  public static void main(String[] arguments) {
    // System.out would hide a closed pipe and a full disk.
    Streams streams =
        new Streams(
            System.in, new FileOutputStream(FileDescriptor.out), System.err, Platform::isTerminal);
    System.exit(run(streams, Platform.arguments(arguments)));
  }

  static int run(Streams streams, String... arguments) {
    StringWriter help = new StringWriter();
    CommandLine command =
        new CommandLine(new SqlCommand(streams))
            .addSubcommand(new ImportCommand(streams))
            .addSubcommand(new FileCommands.Check(streams))
            .addSubcommand(new FileCommands.Stats(streams))
            .addSubcommand(new FileCommands.Compact(streams))
            .addSubcommand(new FileCommands.Backup(streams))
            .registerConverter(Charset.class, Main::charset)
            .registerConverter(Path.class, Main::path)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setAllowSubcommandsAsOptionParameters(true)
            .setUsageHelpLongOptionsMaxWidth(32)
            .setUsageHelpWidth(100)
            .setOut(new PrintWriter(help))
            .setErr(streams.err)
            .setParameterExceptionHandler((failure, unused) -> wrongCall(streams, failure))
            .setExecutionExceptionHandler((failure, unused, parsed) -> failed(streams, failure));
    try {
      int status = command.execute(arguments);
      streams.print(out -> out.write(help.toString()));
      return status;
    } catch (RuntimeException | Error e) {
      return failed(streams, e);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          name
              + " is no encoding that Java knows; try one such as windows-1252, utf-16 or"
              + " shift_jis");
    }
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "Java cannot name " + name + " in this locale; set LC_ALL=C.UTF-8");
    }
  }

  private static int failed(Streams streams, Throwable failure) {
    streams.report(failure);
    return ExitCode.SOFTWARE;
  }

  private static int wrongCall(Streams streams, ParameterException failure) {
    streams.note("Error: " + failure.getMessage());
    UnmatchedArgumentException.printSuggestions(failure, streams.err);
    streams.note("See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return ExitCode.USAGE;
  }
}
