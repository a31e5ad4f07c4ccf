package io.softindex.internal.area;

/**
 * A word that vouches for itself: 48 bits of content above a 16-bit guard.
 *
 * <p>Every word that gives the file its structure is sealed. No medium tears an aligned word, so a
 * broken seal is damage and never an unfinished write. Any change within one byte breaks the seal,
 * and so does filling the word with zeros or ones.
 */
public final class Seal {
  /** Sealed zero: a free slot, or a page with no area. New parts of the file are filled with it. */
  public static final long BLANK = seal(0);

  private Seal() {}

  public static long seal(long content) {
    return content << 16 | ((content ^ (content >>> 16) ^ (content >>> 32) ^ 0xA5C3) & 0xFFFF);
  }

  public static long content(long word) {
    return word >>> 16;
  }

  public static boolean isIntact(long word) {
    return word == seal(content(word));
  }
}
