package io.softindex.internal.hash;

import io.softindex.BytesIndex;
import io.softindex.internal.record.Records;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Walks the space of hashes, one segment's range at a time. Segments split but never merge, so the
 * ranges visited cover each hash exactly once.
 *
 * <p>The segment in hand, which may be long out of date, only supplies hashes: a key that stays
 * present keeps its tag in it. Each hash is then looked up in the live table. So the cursor pins
 * nothing.
 */
public final class EntryCursor implements BytesIndex.Cursor {
  private final SoftHash index;

  /** Keys and values in turn, all of one hash. The current entry is the last pair. */
  private final List<byte[]> pairs = new ArrayList<>();

  private long[] segment;
  private long rangeStart;
  private int at;

  EntryCursor(SoftHash index) {
    this.index = index;
    this.segment = index.table.segment(0);
    this.at = Segment.start(segment);
  }

  @Override
  public boolean next() {
    index.table.requireInUse();
    if (!pairs.isEmpty()) {
      pairs.remove(pairs.size() - 1);
      pairs.remove(pairs.size() - 1);
    }
    while (pairs.isEmpty() && (at < Segment.end(segment) || nextSegment())) {
      long tag = Segment.tag(segment, at);
      if (tag != Segment.EMPTY && Segment.seek(segment, tag, index.stride) == at) {
        long hash = (tag & Long.MAX_VALUE) | (rangeStart & Long.MIN_VALUE);
        while (!tryRead(hash)) {
          pairs.clear();
        }
      }
      at += index.stride;
    }
    return !pairs.isEmpty();
  }

  private boolean nextSegment() {
    long start = rangeStart + (1L << -Segment.depth(segment));
    if (start == 0) {
      return false;
    }
    rangeStart = start;
    segment = index.table.segment(start);
    at = Segment.start(segment);
    return true;
  }

  /** Reads every entry with this hash, or returns false if one changed meanwhile. */
  private boolean tryRead(long hash) {
    Records records = index.records;
    long[] live = index.table.segment(hash);
    for (int cell = Segment.seek(live, hash, index.stride);
        cell >= 0;
        cell = Segment.seekAfter(live, cell, hash, index.stride)) {
      long word = Segment.word(live, cell);
      long slot = index.visibleSlot(word);
      if (slot != Records.NONE) {
        long shape = records.shape(slot);
        if (!index.table.stillHolds(hash, live, cell, word)) {
          return false;
        }
        pairs.add(records.key(slot, shape));
        pairs.add(records.value(slot, shape));
      }
      if (!index.table.stillHolds(hash, live, cell, word)) {
        return false;
      } else if (!Word.has(word, Word.SHARED)) {
        break;
      }
    }
    return true;
  }

  @Override
  public byte[] key() {
    return fromEnd(2);
  }

  @Override
  public byte[] value() {
    return fromEnd(1);
  }

  private byte[] fromEnd(int distance) {
    if (pairs.isEmpty()) {
      throw new NoSuchElementException("The cursor is on no entry: next() must return true first");
    }
    return pairs.get(pairs.size() - distance);
  }
}
