package io.softindex.bench.index;

import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;

/** A large set of entries with random 64-bit keys, which are computed so that they take no heap. */
record Scattered(int entries) {
  private static final int SAMPLE_STRIDE = 997;

  /** Opens the file in {@code PROCESS} mode. */
  static SoftStore open(Path file) {
    return SoftStore.open(file, Durability.PROCESS);
  }

  /** Returns the index that holds the entries. */
  static LongIndex index(SoftStore store) {
    return store.longIndex("scattered");
  }

  void load(LongIndex index) {
    for (int n = 0; n < entries; n++) {
      long key = Keys.scattered(n);
      index.insert(key, Keys.valueOf(key));
    }
  }

  /** Checks that an index holds the entries. */
  void check(LongIndex index) {
    check(index.size(), key -> index.getOrDefault(key, -1));
  }

  /** Checks a map's size, and a sample of its values. */
  void check(long size, LongUnaryOperator lookup) {
    if (size != entries) {
      throw new IllegalStateException("the store holds " + size + " entries, not " + entries);
    }
    HitRate found = new HitRate("lookups of loaded keys", 1);
    for (long n = 0; n < entries; n += SAMPLE_STRIDE) {
      long key = Keys.scattered(n);
      found.record(lookup.applyAsLong(key) == Keys.valueOf(key));
    }
    found.check();
  }
}
