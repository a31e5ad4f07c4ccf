package io.softindex.calcite.internal.shell.format;

import io.softindex.calcite.Row;
import java.io.IOException;

/** Writes one result as its rows come. */
public interface ResultWriter {
  /** Takes the next row. */
  void write(Row row) throws IOException;

  /** Writes what is left. The writer underneath stays open. */
  void finish() throws IOException;
}
