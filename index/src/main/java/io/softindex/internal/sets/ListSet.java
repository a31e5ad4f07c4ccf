package io.softindex.internal.sets;

import io.softindex.internal.Logs;
import io.softindex.internal.area.Area;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.Lanes;
import io.softindex.internal.area.Seal;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;
import io.softindex.sets.DurableSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** The life of a set of sorted lists, one slot to a key: recovery, flushing and closing. */
abstract class ListSet implements DurableSet {
  final Storage storage;
  final Lanes lanes;

  ListSet(Storage storage) {
    this.storage = storage;
    this.lanes = storage.lanes();
  }

  /** Returns recovery's verdict on the slots of an area: whether each holds an entry. */
  abstract LongPredicate judge(Area area);

  abstract long keyAt(long slot);

  /** Links a recovered entry, without a psync. Its key is less than all that came before. */
  abstract void prepend(long key, long slot);

  /** Counts the linked entries that recovery would keep, while no slot can be reused. */
  abstract long count();

  /** Creates and recovers a set, which takes over the medium even if this throws. */
  static DurableSet recover(Medium medium, Supplier<ListSet> empty) {
    try {
      ListSet set = empty.get();
      set.recover();
      return set;
    } catch (RuntimeException | Error e) {
      medium.close();
      throw e;
    }
  }

  private record Found(long key, long slot) {}

  private void recover() {
    long began = System.nanoTime();
    List<Found> entries = withoutDuplicates(scan());
    storage
        .start(); // First, since linking may write to the file, and a damaged one stays as it is.
    entries.forEach(entry -> prepend(entry.key, entry.slot));
    Logs.of(DurableSet.class)
        .info(
            "Opened the set {} ({}): {} keys recovered, {} torn writes dropped, {} ms",
            storage.medium().name(),
            storage.medium().dax() ? "DAX" : "ordinary file",
            entries.size(),
            storage.findings().tornWrites(),
            (System.nanoTime() - began) / 1_000_000);
  }

  /** Returns the live slots, from the greatest key down. */
  private List<Found> scan() {
    Queue<Found> live = new ConcurrentLinkedQueue<>();
    storage.scan(
        area -> {
          area.recover(judge(area));
          area.forEachTaken(slot -> live.add(new Found(keyAt(slot), slot)));
        });
    List<Found> sorted = new ArrayList<>(live);
    storage.verifyLiveSlots(sorted.size());
    sorted.sort(Comparator.comparingLong(Found::key).reversed().thenComparingLong(Found::slot));
    return sorted;
  }

  /**
   * Power loss under PROCESS durability can keep a key's new slot and lose its old one's removal.
   */
  private List<Found> withoutDuplicates(List<Found> sorted) {
    List<Found> kept = new ArrayList<>(sorted.size());
    for (Found entry : sorted) {
      if (kept.isEmpty() || kept.get(kept.size() - 1).key != entry.key) {
        kept.add(entry);
      } else {
        storage.findings().repair(entry.slot, Seal.BLANK);
        storage.allocator().give(entry.slot);
      }
    }
    return kept;
  }

  @Override
  public final long size() {
    try (Lane pinned = lanes.enter()) {
      return count();
    }
  }

  @Override
  public final void sync() {
    storage.sync();
  }

  @Override
  public final void close() {
    storage.close(this::count);
  }
}
