package io.softindex.calcite.internal.shell;

import io.softindex.Durability;
import io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate;
import io.softindex.calcite.internal.catalog.OpenFiles;
import io.softindex.calcite.internal.shell.csv.CsvFile;
import io.softindex.calcite.internal.shell.csv.CsvImport;
import io.softindex.calcite.internal.shell.csv.ImportListener;
import io.softindex.calcite.internal.shell.csv.ImportOptions;
import io.softindex.calcite.internal.shell.format.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jline.terminal.spi.SystemStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code softsql import FILE TABLE DATA.csv}. */
@Command(
    name = "import",
    description = "Loads a CSV file into a new or existing table: every row, or none.",
    abbreviateSynopsis = true,
    sortOptions = false)
final class ImportCommand implements Callable<Integer>, ImportListener {
  private static final long SMALLEST_FILE_WITH_BAR = 1 << 20;

  private final Streams streams;

  @Parameters(index = "0", paramLabel = "FILE", description = "The database.")
  Path file;

  @Parameters(index = "1", paramLabel = "TABLE", description = "The table to fill or create.")
  String table;

  @Parameters(
      index = "2",
      paramLabel = "DATA.csv",
      description = "The rows, plain or in gzip; - is standard input.")
  Path data;

  @Mixin ImportOptions options;

  @Option(
      names = "--durability",
      paramLabel = "sync|process",
      description = "How the file is opened. Either way, a finished import survives power loss.")
  Durability durability = Durability.SYNC;

  ImportCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    CsvImport.Result result;
    // The data opens first, so that a mistyped path leaves no new database behind.
    try (CsvFile csv = CsvFile.open(data, streams.in);
        OpenFiles.Lease database = OpenFiles.forDatabase(file, durability)) {
      result = CsvImport.run(database.catalog(), table, csv, options, this);
    }
    if (result.created() != null) {
      streams.println(result.created().toSql() + ";");
    }
    String summary = "Imported " + Streams.count(result.added(), "row") + " into " + table;
    if (result.duplicates() > 0) {
      summary +=
          (result.onDuplicate() == OnDuplicate.SKIP ? "; skipped " : "; replaced ")
              + result.duplicates()
              + " with a duplicate key";
    }
    note(summary);
    return ExitCode.OK;
  }

  @Override
  public void note(String message) {
    String erase = streams.isTerminal(SystemStream.Error) ? ProgressLine.ERASE : "";
    streams.err.println(erase + Printable.line(message));
  }

  @Override
  public Progress start(String activity, long bytes) {
    return bytes >= SMALLEST_FILE_WITH_BAR && streams.isTerminal(SystemStream.Error)
        ? new ProgressLine(activity, bytes, streams.err)
        : read -> {};
  }
}
