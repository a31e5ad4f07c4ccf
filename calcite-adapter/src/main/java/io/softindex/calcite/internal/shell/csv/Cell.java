package io.softindex.calcite.internal.shell.csv;

/** A value that was seen in a column, and its line. */
record Cell(long line, String text) {}
