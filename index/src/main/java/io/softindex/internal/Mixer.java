package io.softindex.internal;

/** Scrambles a word. Checksums in the file depend on it, so it is part of the format. */
public final class Mixer {
  private Mixer() {}

  /** A bijection in which every input bit reaches both halves of the result. */
  public static long mix(long word) {
    word = (word ^ (word >>> 32)) * 0x9E3779B97F4A7C15L;
    word = (word ^ (word >>> 32)) * 0xD6E8FEB86659FD93L;
    return word ^ (word >>> 32);
  }
}
