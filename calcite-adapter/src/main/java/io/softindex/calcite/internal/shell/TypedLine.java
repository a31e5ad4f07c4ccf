package io.softindex.calcite.internal.shell;

import java.io.StringReader;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** What has been typed, and where the word before the cursor starts. */
record TypedLine(String line, int cursor, int start) implements CompletingParsedLine {

  /** Tells the line editor when to ask for another line, and which word to complete. */
  static final class Splitter implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE) {
        Script script = new Script("", new StringReader(line));
        for (Script.Step step = script.next(); step != null; step = script.next()) {
          if (!step.complete()) {
            throw new EOFError(-1, -1, "The statement has no semicolon yet", "");
          }
        }
      }
      return new TypedLine(line, cursor, wordStart(line.substring(0, cursor)));
    }

    @Override
    public boolean isEscapeChar(char c) {
      return false;
    }

    private static int wordStart(String before) {
      if (before.chars().filter(c -> c == '"').count() % 2 == 1) {
        return before.lastIndexOf('"');
      }
      int start = before.length();
      while (start > 0 && Character.isJavaIdentifierPart(before.charAt(start - 1))) {
        start--;
      }
      return before.substring(0, start).strip().equals(".") && before.charAt(start - 1) == '.'
          ? start - 1
          : start;
    }
  }

  /** Leaves out an opening quote, so that a name is found whether or not it needs one. */
  @Override
  public String word() {
    return line.substring(isQuoted() ? start + 1 : start, cursor);
  }

  @Override
  public int wordCursor() {
    return word().length();
  }

  @Override
  public int wordIndex() {
    return 0;
  }

  @Override
  public List<String> words() {
    return List.of(word());
  }

  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    String word = candidate.toString();
    if (!isQuoted() && !Completion.needsQuotes(word)) {
      return word;
    }
    return '"' + word.replace("\"", "\"\"") + (complete ? "\"" : "");
  }

  @Override
  public int rawWordCursor() {
    return cursor - start;
  }

  @Override
  public int rawWordLength() {
    return cursor - start;
  }

  boolean isQuoted() {
    return start < cursor && line.charAt(start) == '"';
  }

  /** Returns the text before the word. */
  String before() {
    return line.substring(0, start);
  }
}
