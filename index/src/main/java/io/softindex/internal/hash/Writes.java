package io.softindex.internal.hash;

import static io.softindex.internal.hash.Word.INTEND_TO_DELETE;
import static io.softindex.internal.hash.Word.INTEND_TO_INSERT;
import static io.softindex.internal.hash.Word.INTEND_TO_REPLACE;
import static io.softindex.internal.hash.Word.IN_BATCH;
import static io.softindex.internal.record.Records.NONE;

import io.softindex.internal.area.Lane;
import io.softindex.internal.record.Records;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * SOFT's protocol for changing a key. A change is durable first and visible second.
 *
 * <pre>
 *               INTEND_TO_INSERT                  INTEND_TO_REPLACE
 *            .-------------------&gt;            .-------------------.
 *    DELETED                        INSERTED                       |
 *            &lt;-------------------'            &lt;-------------------'
 *               INTEND_TO_DELETE
 * </pre>
 *
 * <p>Every write takes the same steps:
 *
 * <ol>
 *   <li>Prepare the new record, if there is one. Recovery would ignore it.
 *   <li>Find the key's cell, settled, and test the write's condition against it.
 *   <li>CAS in the intention. Lookups still see the old state. Losing means that the key has
 *       changed or the segment is frozen: back to step 2.
 *   <li>Create the new record with one psync, then destroy the old one with another. A crash
 *       between the two leaves both, and recovery may keep either, since nobody has seen the new.
 *   <li>CAS in the outcome. This is where the write takes effect. Losing means that a helper got
 *       there first, or that the cell has moved and must be looked up again.
 *   <li>Retire the old slot.
 * </ol>
 *
 * <p>A writer that meets an intention does steps 4 and 5 for it, so nobody waits for a stalled
 * thread. A helper may be arbitrarily late: its lane keeps the slots from reuse, step 4 changes
 * nothing when repeated, and step 5 fails since no word recurs.
 *
 * <p>Only a write's owner stores the cell's copy of the value, between steps 3 and 5. A helper's
 * step 5 may overtake that store, so it marks the copy as not to be trusted.
 *
 * <p>Two byte keys may have one hash. The second marks the first one's cell as shared before it
 * passes on. A cell without that mark is therefore the last of its hash, and only such a cell takes
 * a new key; so a key never gets two.
 *
 * <p>Where a key is null, the hash identifies it. All methods need a pinned lane.
 */
public final class Writes {
  /** What a conditional write did. */
  enum Outcome {
    REFUSED,
    INSERTED,
    REPLACED,
    REMOVED
  }

  private static final long NO_PLACE = Word.FROZEN;

  private final Shared shared;
  private final Records records;
  private final Table table;
  private final int stride;
  private final LongAdder size;

  Writes(Shared shared, Table table, int stride, LongAdder size) {
    this.shared = shared;
    this.records = shared.records;
    this.table = table;
    this.stride = stride;
    this.size = size;
  }

  /** Steps 2 to 6. Gives the key a prepared record, or removes it if that is none. */
  Outcome apply(Lane lane, long hash, byte @Nullable [] key, Expected expected, long prepared) {
    while (true) {
      // As find does, but with no Cell to allocate.
      long[] segment = table.segment(hash);
      int at = locate(segment, hash, key, false);
      long word = wordIfPlaceOf(key, segment, at);
      if (word == NO_PLACE) {
        continue;
      }
      long old = Word.slot(word);
      if (!expected.isMetBy(records, old)) {
        return Outcome.REFUSED;
      }
      long intention = intention(lane, word, old, prepared);
      if (Segment.compareAndSetWord(segment, at, word, intention)) {
        try {
          persist(old, prepared);
          if (!show(segment, at, intention, prepared)) {
            find(hash, key, false); // Settles the key, if no helper has.
          }
          return account(lane, old, prepared);
        } catch (RuntimeException | Error e) {
          // An intention that stays needs the lane's announcement, and a clean close a true count.
          shared.persistence.fail(e);
          throw e;
        }
      }
    }
  }

  /** Step 6, and the count of entries. */
  private Outcome account(Lane lane, long old, long prepared) {
    if (old == NONE) {
      size.increment();
      return Outcome.INSERTED;
    }
    lane.retire(old);
    if (prepared == NONE) {
      size.decrement();
      return Outcome.REMOVED;
    }
    return Outcome.REPLACED;
  }

  private static long intention(Lane lane, long settled, long old, long prepared) {
    if (old == NONE) {
      return Word.intendOnSlot(settled, INTEND_TO_INSERT, prepared);
    } else if (prepared == NONE) {
      return Word.intendOnSlot(settled, INTEND_TO_DELETE, old);
    }
    lane.announce(old, prepared);
    return Word.intendOnNumber(settled, INTEND_TO_REPLACE, lane.number());
  }

  private void persist(long old, long prepared) {
    if (prepared != NONE) {
      records.create(prepared);
    }
    if (old != NONE) {
      records.destroy(old);
    }
  }

  /** Step 5 as the owner. */
  private boolean show(long[] segment, int at, long intention, long slot) {
    if (Word.has(intention, Word.FROZEN)) {
      return false;
    }
    if (stride == Segment.WITH_VALUE && slot != NONE) {
      Segment.setValue(segment, at, records.longValue(slot));
    }
    return Segment.compareAndSetWord(segment, at, intention, Word.settle(intention, slot));
  }

  /** Steps 4 and 5 for another thread's intention. */
  private void help(long hash, long[] segment, int at, long intention) {
    long old = NONE;
    long outcome = NONE;
    PendingBatch batch = PendingBatch.NO_BATCH;
    switch (Word.state(intention)) {
      case INTEND_TO_INSERT -> outcome = Word.slot(intention);
      case INTEND_TO_DELETE -> old = Word.slot(intention);
      case INTEND_TO_REPLACE -> {
        Lane owner = shared.lanes.get(Word.number(intention));
        old = owner.replaced();
        outcome = owner.replacement();
      }
      default -> batch = shared.committing;
    }
    if (!table.stillHolds(hash, segment, at, intention)) {
      return; // The lane or the batch may be at other work by now.
    }
    if (Word.state(intention) == IN_BATCH) {
      batch.settle();
      outcome = batch.visibleSlot(Word.number(intention));
    } else {
      persist(old, outcome);
    }
    long settled = Word.settle(intention, outcome) | (outcome == NONE ? 0 : Word.UNCACHED);
    Segment.compareAndSetWord(segment, at, intention, settled);
  }

  /**
   * Returns the settled cell that holds the key, or else the one that may take it.
   *
   * @param committing whether the caller is the committing batch, which holds only other keys
   */
  public Cell find(long hash, byte @Nullable [] key, boolean committing) {
    while (true) {
      long[] segment = table.segment(hash);
      int at = locate(segment, hash, key, committing);
      long word = wordIfPlaceOf(key, segment, at);
      if (word != NO_PLACE) {
        return new Cell(segment, at, word);
      }
    }
  }

  private long wordIfPlaceOf(byte @Nullable [] key, long[] segment, int at) {
    long word = at < 0 ? NO_PLACE : Segment.word(segment, at);
    return !Word.isSpent(word) && isPlaceOf(key, word) ? word : NO_PLACE;
  }

  /** Returns the cell that was the key's place a moment ago, or -1 if the segment has gone. */
  private int locate(long[] segment, long hash, byte @Nullable [] key, boolean committing) {
    int at = Segment.seek(segment, hash, stride);
    while (true) {
      if (at < 0 && Segment.tryClaim(segment, ~at, hash, stride)) {
        at = Segment.seek(segment, hash, stride);
        continue;
      }
      long word = at < 0 ? Word.FROZEN : Segment.word(segment, at);
      if (Word.isSpent(word)) {
        table.rebuild(segment, hash);
        return -1;
      } else if (!Word.isSettled(word) && !(committing && Word.state(word) == IN_BATCH)) {
        help(hash, segment, at, word);
      } else if (isPlaceOf(key, word)) {
        return at;
      } else if (Word.has(word, Word.SHARED)
          || Segment.compareAndSetWord(segment, at, word, word | Word.SHARED)) {
        at = Segment.seekAfter(segment, at, hash, stride);
      }
    }
  }

  private boolean isPlaceOf(byte @Nullable [] key, long word) {
    long slot = Word.slot(word);
    return switch (Word.state(word)) {
      case Word.DELETED -> !Word.has(word, Word.SHARED);
      case Word.INSERTED -> key == null || records.hasKey(slot, records.shape(slot), key);
      default -> false;
    };
  }

  /** Step 5 for an entry of the committing batch, by its owner, unless a helper has done it. */
  public void release(long hash, int entry, long slot) {
    long[] segment = table.segment(hash);
    int at = Segment.seek(segment, hash, stride);
    while (at >= 0) {
      long word = Segment.word(segment, at);
      if (Word.state(word) != IN_BATCH || Word.number(word) != entry) {
        at = Segment.seekAfter(segment, at, hash, stride);
      } else if (show(segment, at, word, slot)) {
        return;
      } else if (Word.has(word, Word.FROZEN)) {
        table.rebuild(segment, hash);
        segment = table.segment(hash);
        at = Segment.seek(segment, hash, stride);
      }
    }
  }

  /** Enters a recovered record, without a psync. Returns false if its key has one already. */
  boolean restore(long hash, byte @Nullable [] key, long slot) {
    while (true) {
      Cell cell = find(hash, key, false);
      if (cell.slot() != NONE) {
        return false;
      } else if (show(cell.segment, cell.at, cell.word, slot)) {
        return true;
      }
    }
  }

  /**
   * Chooses between a recovered record and the one that its key has, and returns the loser. Any
   * choice is right, but every open must make the same. No other thread may be at work.
   */
  public long restoreDuplicate(long hash, byte @Nullable [] key, long slot) {
    Cell cell = find(hash, key, false);
    show(cell.segment, cell.at, cell.word, Math.min(slot, cell.slot()));
    return Math.max(slot, cell.slot());
  }
}
