package io.softindex.calcite.internal.shell.csv;

import java.util.BitSet;
import java.util.List;

/** The fields of a record, which of them stood in quotes, and the line where it starts. */
record CsvRow(long line, List<String> fields, BitSet quoted) {
  /** Some DOS programs end a file with this character. */
  private static final String CONTROL_Z = "\u001a";

  int width() {
    return fields.size();
  }

  String field(int position) {
    return fields.get(position);
  }

  boolean isQuoted(int position) {
    return quoted.get(position);
  }

  /** Returns the width without the blank fields at the end. */
  int filledWidth() {
    int width = width();
    while (width > 0 && (field(width - 1).isBlank() || isEndMark())) {
      width--;
    }
    return width;
  }

  /** Returns whether the row has nothing but delimiters and spaces. */
  boolean isBlank() {
    return quoted.isEmpty() && filledWidth() == 0;
  }

  private boolean isEndMark() {
    return width() == 1 && !isQuoted(0) && field(0).equals(CONTROL_Z);
  }
}
