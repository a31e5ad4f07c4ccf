package io.softindex.calcite.internal.shell.format;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The forms that a result can take. */
public enum Format {
  TABLE,
  CSV,
  JSON;

  /** Starts a result. In CSV, {@code spreadsheetSafe} keeps text from running as a formula. */
  public ResultWriter start(List<String> columns, Writer out, boolean spreadsheetSafe)
      throws IOException {
    return switch (this) {
      case TABLE -> new TableResult(columns, out);
      case CSV -> new CsvResult(columns, out, spreadsheetSafe);
      case JSON -> new JsonResult(columns, out);
    };
  }
}
