package io.softindex.calcite.internal.shell.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes Windows-1252. Nearly any bytes decode in that code page, so a file is taken for it
 * only if every word outside ASCII then reads as a Western one, and none reads as UTF-8.
 */
public final class WesternText {
  /** The code page. */
  public static final Charset CHARSET = Charset.forName("windows-1252");

  private static final int MAX_WORD = 200;

  private static final Pattern UTF_8_SEQUENCE =
      Pattern.compile("[Â-ß][^\\x00-\\x7fÀ-ÿ]|[à-ô][^\\x00-\\x7fÀ-ÿ]{2}");

  /** What other code pages look like when they are read as this one. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          String.join(
              "|",
              "[\\uFFFDƒˆ˜†‡‹›‚¤¦¨¬¯¸ŠšŽžŸ]",
              "[^\\x00-\\x7f\\xa0«»“”„‘’…–—€]{3}",
              "^[À-ÿ]{2}$",
              "\\p{Ll}[À-ÖØ-Þ]",
              "\\p{L}[^\\p{L}\\xa0\\xad’´–—…·×]\\p{L}"));

  private WesternText() {}

  /** Returns a word that shows the stream to be Windows-1252, or null if it may be another. */
  public static @Nullable String sample(InputStream raw) throws IOException {
    InputStream input = TextReader.unzip(raw);
    if (TextReader.shownBy(TextReader.head(input, 4)) != null) {
      return null;
    }
    String sample = null;
    byte[] word = new byte[MAX_WORD];
    int length = 0;
    boolean ascii = true;
    byte[] block = new byte[1 << 16];
    for (int count = 0; count >= 0; ) {
      count = input.read(block);
      for (int i = 0; i < Math.max(count, 1); i++) {
        byte next = count > 0 ? block[i] : 0;
        boolean inWord = next < 0 || Character.isLetter(next);
        if (!inWord || length == MAX_WORD) {
          if (!ascii) {
            String text = new String(word, 0, length, CHARSET);
            if (UTF_8_SEQUENCE.matcher(text).find() || FOREIGN.matcher(text).find()) {
              return null;
            }
            sample = sample == null ? text : sample;
          }
          length = 0;
          ascii = true;
        }
        if (inWord) {
          word[length++] = next;
          ascii &= next > 0;
        }
      }
    }
    return sample;
  }
}
