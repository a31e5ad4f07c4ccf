package io.softindex.internal.batch;

import io.softindex.BytesIndex;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Records;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An index as a batch leaves it: first the committed entries that the batch has not changed, then
 * the batch's own.
 */
final class BatchCursor implements BytesIndex.Cursor {
  private final SoftHash index;
  private final Supplier<Entries> entries;
  private final Records records;
  private final BytesIndex.Cursor committed;
  private int nextEntry;
  private byte @Nullable [] key;
  private byte @Nullable [] value;

  /** The entries come by a supplier, which throws once the batch has given up its records. */
  BatchCursor(SoftHash index, Supplier<Entries> entries, Records records) {
    this.index = index;
    this.entries = entries;
    this.records = records;
    this.committed = index.entries();
  }

  @Override
  public boolean next() {
    Entries staged = entries.get();
    while (committed.next()) {
      Entry entry = staged.find(index, index.hash(committed.key()), committed.key());
      if (entry == null || entry.outcome == Entry.UNCHANGED) {
        return moveTo(committed.key(), committed.value());
      }
    }
    for (List<Entry> all = staged.inOrder(); nextEntry < all.size(); ) {
      Entry entry = all.get(nextEntry++);
      if (entry.index == index && entry.hasRecord()) {
        return moveTo(entry.key(records), entry.value(records));
      }
    }
    return moveTo(null, null);
  }

  private boolean moveTo(byte @Nullable [] newKey, byte @Nullable [] newValue) {
    key = newKey;
    value = newValue;
    return newKey != null;
  }

  @Override
  public byte[] key() {
    return current(key);
  }

  @Override
  public byte[] value() {
    return current(value);
  }

  private static byte[] current(byte @Nullable [] bytes) {
    if (bytes == null) {
      throw new NoSuchElementException("The cursor is on no entry: next() must return true first");
    }
    return bytes;
  }
}
