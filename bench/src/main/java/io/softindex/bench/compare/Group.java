package io.softindex.bench.compare;

import java.util.Locale;

/** Rows that are measured in one go, and share a table and a chart. */
enum Group {
  LONG("LongIndex, PROCESS", Unit.MILLIONS_PER_SECOND),
  BYTES("BytesIndex, PROCESS, zipfian keys of 24 bytes", Unit.MILLIONS_PER_SECOND),
  MANY("256 keys in one getAll call", Unit.MILLIONS_PER_SECOND),
  SQL("SQL by key through SoftDatabase, PROCESS", Unit.MILLIONS_PER_SECOND),
  DRIVER("Prepared SELECT through the stock Calcite driver", Unit.MILLIONS_PER_SECOND),
  SYNC("Inserts with SYNC on an ordinary file", Unit.THOUSANDS_PER_SECOND),
  LOAD("Loading in one transaction, SYNC", Unit.MILLISECONDS),
  RECOVERY("Recovery", Unit.MILLISECONDS),
  FOOTPRINT("Heap and file", Unit.BYTES_PER_ENTRY),
  GROWTH("Slowest insert, collector pauses aside", Unit.MILLISECONDS),
  SHELL("One query by key in a new process", Unit.MILLISECONDS);

  final String title;
  final Unit unit;

  Group(String title, Unit unit) {
    this.title = title;
    this.unit = unit;
  }

  /** Returns the name that the command line and the files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
