package io.softindex.internal.hash;

/** Where a writer found a key, or the place for it, and the settled word that it saw there. */
public final class Cell {
  final long[] segment;
  final int at;
  final long word;

  Cell(long[] segment, int at, long word) {
    this.segment = segment;
    this.at = at;
    this.word = word;
  }

  /** Returns the key's record, or none. */
  public long slot() {
    return Word.slot(word);
  }

  /** Hands the cell to an entry of the committing batch, unless it has changed since. */
  public boolean tryEnlist(int entry) {
    return Segment.compareAndSetWord(
        segment, at, word, Word.intendOnNumber(word, Word.IN_BATCH, entry));
  }
}
