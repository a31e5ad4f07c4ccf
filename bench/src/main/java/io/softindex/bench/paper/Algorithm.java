package io.softindex.bench.paper;

import io.softindex.Durability;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.sets.LinkFreeSet;
import io.softindex.internal.sets.SoftHashSet;
import io.softindex.internal.sets.SoftList;
import io.softindex.internal.store.Store;
import io.softindex.sets.DurableSet;

/** The three algorithms that the paper compares. */
public enum Algorithm {
  LOG_FREE("Log-free"),
  LINK_FREE("Link-free"),
  SOFT("SOFT");

  /** Beyond a slot for each key, room for the slots that wait for a descheduled thread. */
  private static final int SPARE_BYTES = 32 << 20;

  private static final int SLOT_BYTES = 32;

  final String label;

  Algorithm(String label) {
    this.label = label;
  }

  /** Creates an empty set in DRAM, for keys from 0 up to {@code range}. */
  DurableSet create(Structure structure, int range, WriteBack writeBack) {
    Medium medium = new DramMedium(range * SLOT_BYTES + SPARE_BYTES, writeBack);
    int buckets = structure.buckets(range);
    Tuning tuning = Tuning.standard();
    return switch (this) {
      case LOG_FREE ->
          new LogFreeSet(medium, new DramMedium(buckets * Long.BYTES, writeBack), buckets, tuning);
      case LINK_FREE -> LinkFreeSet.open(medium, Durability.SYNC, tuning, buckets);
      case SOFT ->
          structure == Structure.LIST
              ? SoftList.open(medium, Durability.SYNC, tuning)
              : new SoftHashSet(Store.open(medium, Durability.SYNC, tuning));
    };
  }
}
