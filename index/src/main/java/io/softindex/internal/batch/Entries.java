package io.softindex.internal.batch;

import io.softindex.Batch;
import io.softindex.LimitExceededException;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Records;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a batch, in order and by key. A {@code HashMap} would need every key on the heap;
 * this costs about 70 bytes an entry, whatever its size.
 */
final class Entries {
  private final Records records;
  private final List<Entry> inOrder = new ArrayList<>();

  /** Linear probing. A cell has the low half of a hash above a position that counts from 1. */
  private long[] cells = new long[8];

  Entries(Records records) {
    this.records = records;
  }

  List<Entry> inOrder() {
    return inOrder;
  }

  @Nullable Entry find(SoftHash index, long hash, byte @Nullable [] key) {
    int mask = cells.length - 1;
    for (int at = (int) hash & mask; cells[at] != 0; at = (at + 1) & mask) {
      if ((int) (cells[at] >>> 32) == (int) hash) {
        Entry entry = inOrder.get((int) cells[at] - 1);
        if (entry.index == index && entry.hash == hash && entry.hasKey(records, key)) {
          return entry;
        }
      }
    }
    return null;
  }

  void requireRoom() {
    if (inOrder.size() == Batch.MAX_KEYS) {
      throw new LimitExceededException(
          "A batch or transaction touches at most 30,000,000 keys; split this one");
    }
  }

  void add(Entry entry) {
    if (inOrder.size() >= cells.length / 4 * 3) {
      long[] old = cells;
      cells = new long[2 * old.length];
      for (long cell : old) {
        if (cell != 0) {
          place(cell);
        }
      }
    }
    inOrder.add(entry);
    place(entry.hash << 32 | inOrder.size());
  }

  private void place(long cell) {
    int mask = cells.length - 1;
    int at = (int) (cell >>> 32) & mask;
    while (cells[at] != 0) {
      at = (at + 1) & mask;
    }
    cells[at] = cell;
  }
}
