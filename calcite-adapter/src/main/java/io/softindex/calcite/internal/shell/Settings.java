package io.softindex.calcite.internal.shell;

import io.softindex.calcite.internal.shell.format.Format;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The choices of a session, made by flags and changed by dot commands. */
final class Settings {
  final boolean spreadsheetSafe;
  final @Nullable Charset scriptEncoding;
  Format format;
  boolean timer;

  Settings(Format format, boolean spreadsheetSafe, @Nullable Charset scriptEncoding) {
    this.format = format;
    this.spreadsheetSafe = spreadsheetSafe;
    this.scriptEncoding = scriptEncoding;
  }
}
