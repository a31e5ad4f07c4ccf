package io.softindex.calcite.internal.shell.format;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;

/** Spells out the characters that would steer a terminal, or reorder what it shows. */
public final class Printable {
  private Printable() {}

  /** Returns the text on one line. */
  public static String line(String text) {
    return escape(text, false);
  }

  /** Returns the text with its line feeds. */
  public static String lines(String text) {
    return escape(text, true);
  }

  /** Returns a writer that passes on line feeds, and no other control character. */
  public static Writer writer(Writer terminal) {
    return new Writer() {
      @Override
      public void write(char[] text, int offset, int length) throws IOException {
        terminal.write(lines(new String(text, offset, length)));
      }

      @Override
      public void flush() throws IOException {
        terminal.flush();
      }

      @Override
      public void close() throws IOException {
        terminal.close();
      }
    };
  }

  private static String escape(String text, boolean keepLineFeeds) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!steers(c) || (c == '\n' && keepLineFeeds)) {
        safe.append(c);
      } else {
        safe.append(
            switch (c) {
              case '\n' -> "\\n";
              case '\r' -> "\\r";
              case '\t' -> "\\t";
              default -> "\\u" + HexFormat.of().toHexDigits(c);
            });
      }
    }
    return safe.toString();
  }

  /** The ranges are the line and paragraph separators and the bidirectional controls. */
  private static boolean steers(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
