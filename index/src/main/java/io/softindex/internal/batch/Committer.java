package io.softindex.internal.batch;

import static io.softindex.internal.record.Records.NONE;

import io.softindex.internal.area.Lane;
import io.softindex.internal.area.Lanes;
import io.softindex.internal.area.Storage;
import io.softindex.internal.hash.Cell;
import io.softindex.internal.hash.Expected;
import io.softindex.internal.hash.PendingBatch;
import io.softindex.internal.hash.Shared;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Records;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.ObjLongConsumer;
import java.util.function.ToIntFunction;

/**
 * Commits the batches of a store, one at a time.
 *
 * <ol>
 *   <li>Take each key's cell, if its condition holds, for an {@link Attempt}. This is SOFT's
 *       intention: lookups still see the old state.
 *   <li>Decide, by one CAS. Losing means that a single-key writer aborted the attempt: let go of
 *       the cells and try again.
 *   <li>Make it {@linkplain DurableCommit durable}, then visible, by one store.
 *   <li>Let go of the cells, and retire the old slots.
 * </ol>
 *
 * <p>Each method takes over the entries' prepared records, whatever its result.
 */
public final class Committer {
  /** After this many aborts, writers start to hold off, twice as long each time. */
  private static final int ABORTS_BEFORE_PATIENCE = 4;

  private static final int MOST_PATIENCE_DOUBLINGS = 8;
  private static final int ENTRIES_TOUCHED_AT_ONCE = 16;
  private static final int FEWEST_WORTH_MAKING_ROOM = 1000;

  final Records records;
  final Shared shared;
  final Lanes lanes;

  private final Storage storage;
  private final ReentrantLock turn = new ReentrantLock();

  public Committer(Storage storage, Records records, Shared shared) {
    this.storage = storage;
    this.records = records;
    this.shared = shared;
    this.lanes = storage.lanes();
  }

  /** Returns false, with nothing changed, if a condition fails. */
  boolean commit(List<Entry> entries) {
    if (lanes.isReadOnly()) {
      return holdWithoutWriters(entries);
    }
    turn.lock();
    try {
      return commitInTurn(entries, false);
    } finally {
      turn.unlock();
    }
  }

  private boolean holdWithoutWriters(List<Entry> entries) {
    return entries.stream().allMatch(e -> e.expected.isMetBy(e.index.read(e.hash, e.key(records))));
  }

  /**
   * Moves records to new slots, leaving out those that have changed. It gives up rather than wait
   * for another batch, since a single-key writer runs it.
   */
  void relocate(List<Entry> entries) {
    if (!turn.tryLock()) {
      discard(entries);
      return;
    }
    try {
      commitInTurn(entries, true);
    } finally {
      turn.unlock();
    }
  }

  private boolean commitInTurn(List<Entry> entries, boolean relocating) {
    try (Lane lane = lanes.enter()) {
      boolean applied = false;
      try {
        entries.forEach(entry -> entry.index.requireNotDropped());
        if (entries.size() >= FEWEST_WORTH_MAKING_ROOM) {
          sumByIndex(entries, entry -> entry.hasRecord() ? 1 : 0, SoftHash::makeRoom);
        }
        applied = attemptUntilSettled(lane, entries, relocating);
        return applied;
      } finally {
        if (!applied && !storage.persistence().hasFailed()) {
          free(lane, entries);
        }
      }
    }
  }

  private boolean attemptUntilSettled(Lane lane, List<Entry> entries, boolean relocating) {
    // A moved key was not written by the user, so it is owed its durability in either mode.
    DurableCommit persist = new DurableCommit(storage, records, entries, relocating);
    try {
      for (int aborts = 0; ; aborts++) {
        Attempt attempt = new Attempt(entries, persist, patienceAfter(aborts));
        shared.setCommitting(attempt);
        boolean conditionsHold = acquire(attempt, lane, entries, relocating);
        if (conditionsHold && attempt.tryDecide()) {
          attempt.settle();
          count(entries);
        } else {
          attempt.abort();
        }
        release(attempt, lane, entries);
        shared.setCommitting(PendingBatch.NO_BATCH);
        if (attempt.isApplied() || !conditionsHold) {
          return attempt.isApplied();
        }
      }
    } catch (RuntimeException | Error e) {
      storage.persistence().fail(e); // Cells still name the attempt, so no other may replace it.
      throw e;
    }
  }

  private static int patienceAfter(int aborts) {
    int doublings = aborts - ABORTS_BEFORE_PATIENCE;
    return doublings < 0 ? 0 : 1 << Math.min(doublings, MOST_PATIENCE_DOUBLINGS);
  }

  /** Takes cells until it has all or is aborted. Returns false if a condition fails. */
  private boolean acquire(Attempt attempt, Lane lane, List<Entry> entries, boolean relocating) {
    while (attempt.acquired() < entries.size() && attempt.isAcquiring()) {
      Entry entry = visit(entries, attempt.acquired());
      byte[] key = entry.key(records);
      Cell cell = entry.index.writes().find(entry.hash, key, true);
      if (!entry.expected.isMetBy(records, cell.slot())) {
        if (!relocating) {
          return false;
        }
        lane.free(entry.outcome);
        entry.setOutcome(Entry.UNCHANGED, key);
        entry.expected = Expected.ANYTHING;
      }
      entry.before = cell.slot();
      if (cell.tryEnlist(attempt.acquired())) {
        attempt.noteAcquired();
      }
    }
    return true;
  }

  /** Changes each index's size once, so that a count shows a batch whole too. */
  private static void count(List<Entry> entries) {
    sumByIndex(entries, e -> Long.signum(e.after()) - Long.signum(e.before), SoftHash::addToSize);
  }

  private static void sumByIndex(
      List<Entry> entries, ToIntFunction<Entry> term, ObjLongConsumer<SoftHash> result) {
    IdentityHashMap<SoftHash, long[]> sums = new IdentityHashMap<>(4);
    for (Entry entry : entries) {
      sums.computeIfAbsent(entry.index, index -> new long[1])[0] += term.applyAsInt(entry);
    }
    sums.forEach((index, sum) -> result.accept(index, sum[0]));
  }

  /** Returns an entry, and now and then overlaps the cache misses of those that follow it. */
  private static Entry visit(List<Entry> entries, int position) {
    if (position % ENTRIES_TOUCHED_AT_ONCE == 0) {
      int end = Math.min(entries.size(), position + ENTRIES_TOUCHED_AT_ONCE);
      for (Entry entry : entries.subList(position, end)) {
        entry.index.touch(entry.hash);
      }
    }
    return entries.get(position);
  }

  private static void release(Attempt attempt, Lane lane, List<Entry> entries) {
    for (int i = 0; i < attempt.acquired(); i++) {
      Entry entry = visit(entries, i);
      entry.index.writes().release(entry.hash, i, attempt.visibleSlot(i));
      if (attempt.isApplied() && entry.dropped() != NONE) {
        lane.retire(entry.dropped());
      }
    }
  }

  /** Frees the prepared records of a batch that will not commit. */
  void discard(List<Entry> entries) {
    if (entries.stream().anyMatch(Entry::hasRecord)) {
      try (Lane lane = lanes.enter()) {
        lane.unpin();
        free(lane, entries);
      }
    }
  }

  private static void free(Lane lane, List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry.hasRecord()) {
        lane.free(entry.outcome);
      }
    }
  }
}
