package io.softindex.internal.batch;

import io.softindex.internal.hash.Expected;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Records;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All that a batch asks of one key and does to it. */
final class Entry {
  /** In place of a slot: the key is only checked. */
  static final long UNCHANGED = -1;

  final SoftHash index;
  final long hash;

  /** What the index must hold at the commit. */
  Expected expected;

  /** The prepared record, none for a removal, or {@link #UNCHANGED}. */
  long outcome = UNCHANGED;

  /** The key's record when the commit took its cell. Taking the cell publishes it. */
  long before;

  /** Null if the hash or the prepared record tells the key, which keeps a large batch small. */
  private byte @Nullable [] key;

  Entry(SoftHash index, long hash, Expected expected) {
    this.index = index;
    this.hash = hash;
    this.expected = expected;
  }

  boolean hasRecord() {
    return outcome > Records.NONE;
  }

  /** Sets the outcome for a key in its {@linkplain SoftHash#distinguishing distinguishing} form. */
  void setOutcome(long slot, byte @Nullable [] key) {
    outcome = slot;
    this.key = hasRecord() || key == null ? null : key.clone();
  }

  byte @Nullable [] key(Records records) {
    return hasRecord() ? index.distinguishing(records.key(outcome, records.shape(outcome))) : key;
  }

  boolean hasKey(Records records, byte @Nullable [] other) {
    return other == null
        || (hasRecord()
            ? records.hasKey(outcome, records.shape(outcome), other)
            : Arrays.equals(key, other));
  }

  /** Returns the key's value as the batch leaves it, or null. */
  byte @Nullable [] value(Records records) {
    if (outcome == UNCHANGED) {
      byte[] checked = expected.value();
      return checked == null ? null : checked.clone();
    }
    return hasRecord() ? records.value(outcome, records.shape(outcome)) : null;
  }

  /** Returns the record that the commit replaces or removes, or none. */
  long dropped() {
    return outcome == UNCHANGED ? Records.NONE : before;
  }

  /** Returns the key's record after the commit, or none. */
  long after() {
    return outcome == UNCHANGED ? before : outcome;
  }
}
