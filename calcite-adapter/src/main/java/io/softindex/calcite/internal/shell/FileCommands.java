package io.softindex.calcite.internal.shell;

import io.softindex.CheckReport;
import io.softindex.SoftStore;
import io.softindex.StoreStats;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.shell.format.Printable;
import io.softindex.calcite.internal.shell.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that work on a whole store, with or without tables. None of them creates one. */
final class FileCommands {
  private FileCommands() {}

  private abstract static class OnFile implements Callable<Integer> {
    final Streams streams;

    @Parameters(index = "0", paramLabel = "FILE", description = "The database.")
    Path file;

    OnFile(Streams streams) {
      this.streams = streams;
    }

    abstract void run() throws IOException;

    @Override
    public final Integer call() {
      try {
        run();
        return ExitCode.OK;
      } catch (IOException e) {
        throw InputException.unreadable(file.toString(), e);
      }
    }
  }

  @Command(name = "check", description = "Verifies every checksum of a file, and lists any damage.")
  static final class Check extends OnFile {
    @Option(
        names = "--salvage",
        description =
            "Replace a damaged file with one of all its intact rows, and keep it as FILE.damaged.")
    boolean salvage;

    Check(Streams streams) {
      super(streams);
    }

    @Override
    void run() throws IOException {
      CheckReport report = salvage ? SoftStore.salvage(file) : SoftStore.check(file);
      report.damage().forEach(line -> streams.println(Printable.line(line)));
      String intact =
          "intact entries: "
              + report.entries()
              + ", unfinished writes dropped: "
              + report.tornWrites();
      if (report.damage().isEmpty()) {
        streams.println("ok (" + intact + ")");
      } else if (salvage) {
        streams.println("salvaged (" + intact + ")");
        streams.note("The damaged file is kept as " + file.toRealPath() + ".damaged");
      } else {
        throw new InputException(
            file
                + " is damaged in "
                + Streams.count(report.damage().size(), "place")
                + " ("
                + intact
                + "); restore a backup, or keep what is intact with check --salvage");
      }
    }
  }

  @Command(name = "stats", description = "Shows the medium and size of a file, and its row counts.")
  static final class Stats extends OnFile {
    Stats(Streams streams) {
      super(streams);
    }

    @Override
    void run() {
      try (SoftStore store = SoftStore.openReadOnly(file)) {
        StoreStats stats = store.stats();
        streams.println("medium: " + (stats.dax() ? "DAX" : "ordinary file"));
        streams.println("format version: " + stats.formatVersion());
        streams.println("file bytes: " + stats.fileBytes());
        streams.println("free bytes: " + stats.freeBytes());
        streams.println("unfinished writes dropped: " + stats.tornWrites());
        Map<String, Long> others = new TreeMap<>(stats.entries());
        for (StoredTable table : new Catalog(store, true).tables()) {
          streams.println(
              "table "
                  + Printable.line(table.name())
                  + ": "
                  + Streams.count(table.rows().size(), "row"));
        }
        others.keySet().removeIf(name -> name.startsWith("io.softindex.sql/"));
        others.forEach(
            (name, size) ->
                streams.println(
                    "index " + Printable.line(name) + ": " + Streams.count(size, "key")));
      }
    }
  }

  @Command(name = "compact", description = "Rewrites a file without its free space.")
  static final class Compact extends OnFile {
    Compact(Streams streams) {
      super(streams);
    }

    @Override
    void run() throws IOException {
      long before = Files.size(file);
      SoftStore.compact(file);
      streams.note("Compacted " + file + " from " + before + " to " + Files.size(file) + " bytes");
    }
  }

  @Command(name = "backup", description = "Writes a consistent, compact copy of a file.")
  static final class Backup extends OnFile {
    @Parameters(index = "1", paramLabel = "COPY", description = "The copy, which must not exist.")
    Path copy;

    Backup(Streams streams) {
      super(streams);
    }

    @Override
    void run() throws IOException {
      try (SoftStore store = SoftStore.openReadOnly(file)) {
        store.backup(copy);
      }
      streams.note("Copied " + file + " to " + copy + " (" + Files.size(copy) + " bytes)");
    }
  }
}
