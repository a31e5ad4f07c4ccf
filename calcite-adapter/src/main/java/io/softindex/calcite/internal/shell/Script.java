package io.softindex.calcite.internal.shell;

import io.softindex.calcite.internal.shell.text.InputException;
import io.softindex.calcite.internal.shell.text.TextReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into statements, which end at a semicolon outside quotes and comments, and dot
 * commands, which end with their line. It never waits for text beyond the end of a statement, so
 * another program can drive the shell through a pipe. CRLF reads as LF.
 */
final class Script implements AutoCloseable {
  static final int MAX_STATEMENT_SIZE = 16 << 20;
  private static final int END = -1;

  /**
   * A statement without its semicolon, or a dot command, and where it starts.
   *
   * @param complete false if the text ended first
   */
  record Step(String text, long line, int column, boolean complete) {
    boolean isDotCommand() {
      return text.startsWith(".");
    }
  }

  private final String name;
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int limit;
  private long line = 1;
  private int column = 1;
  private long startLine;

  /** The name is empty for text that is in no file. */
  Script(String name, Reader reader) {
    this.name = name;
    this.reader = reader;
  }

  static Script open(Path file, @Nullable Charset encoding) {
    try {
      InputStream bytes = Files.newInputStream(file);
      try {
        return new Script(file.toString(), TextReader.open(file.toString(), bytes, encoding));
      } catch (IOException | RuntimeException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw InputException.unreadable(file.toString(), e);
    }
  }

  /** Names a line for a message. */
  String place(long number) {
    return (name.isEmpty() ? "" : name + ", ") + "line " + number;
  }

  /** Returns the next step, or null at the end. */
  @Nullable Step next() {
    while (true) {
      text.setLength(0);
      startLine = line;
      int startColumn = column;
      int c = take();
      if (c == END) {
        return null;
      } else if (c == '.') {
        takeLine();
        return new Step(text.toString().strip(), startLine, startColumn, true);
      } else if (startsComment(c)) {
        if (!takeComment()) {
          return new Step(text.toString(), startLine, startColumn, false);
        }
      } else if (c != ';' && !isIgnorable(c)) {
        boolean complete = takeStatement(c);
        return new Step(
            text.substring(0, text.length() - (complete ? 1 : 0)),
            startLine,
            startColumn,
            complete);
      }
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  /** Files that were joined have marks in their middle, and DOS ends one with Control-Z. */
  private static boolean isIgnorable(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == 0x1A;
  }

  private boolean takeStatement(int first) {
    int c = first;
    for (; c != ';' && c != END; c = take()) {
      if (c == '\'' || c == '"') {
        takeQuoted(c, c == '\'' && followsEscapePrefix());
      } else if (startsComment(c)) {
        takeComment();
      } else if (c > 0x7F && isIgnorable(c)) { // As in text copied from a web page.
        text.setCharAt(text.length() - 1, ' ');
      }
    }
    return c == ';';
  }

  /** In E'...', a backslash escapes the next character. */
  private boolean followsEscapePrefix() {
    int prefix = text.length() - 2;
    return prefix >= 0
        && Character.toUpperCase(text.charAt(prefix)) == 'E'
        && (prefix == 0 || !Character.isJavaIdentifierPart(text.charAt(prefix - 1)));
  }

  private void takeQuoted(int quote, boolean backslashEscapes) {
    for (int c = take(); c != END; c = take()) {
      if ((c == '\\' && backslashEscapes) || (c == quote && peek() == quote)) {
        take();
      } else if (c == quote) {
        return;
      }
    }
  }

  private boolean startsComment(int c) {
    return (c == '-' && peek() == '-') || (c == '/' && (peek() == '*' || peek() == '/'));
  }

  /** Returns false if the text ends inside the comment. */
  private boolean takeComment() {
    if (take() != '*') {
      takeLine();
      return true;
    }
    for (int c = take(); c != END; c = take()) {
      if (c == '*' && peek() == '/') {
        take();
        return true;
      }
    }
    return false;
  }

  private void takeLine() {
    int c;
    do {
      c = take();
    } while (c != END && c != '\n' && c != '\r');
  }

  private int take() {
    int c = peek();
    if (c == END) {
      return END;
    }
    position++;
    if (c == '\r' && peek() == '\n') {
      c = buffer[position++];
    }
    boolean lineEnd = c == '\n' || c == '\r';
    line += lineEnd ? 1 : 0;
    column = lineEnd ? 1 : column + 1;
    if (text.append((char) c).length() > MAX_STATEMENT_SIZE + 1) {
      throw new InputException(
          place(startLine)
              + ": A statement has at most 16 MiB; a semicolon or a closing quote may be missing");
    }
    return c;
  }

  private int peek() {
    try {
      if (position == limit) {
        position = 0;
        limit = reader.read(buffer);
      }
      return limit < 0 ? END : buffer[position];
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
