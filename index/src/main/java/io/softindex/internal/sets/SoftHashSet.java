package io.softindex.internal.sets;

import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.sets.DurableSet;

/** The SOFT hash table, which is the store's own index. */
public final class SoftHashSet implements DurableSet {
  private final SoftStore store;
  private final LongIndex index;

  /** Takes over the store, even if this throws. */
  public SoftHashSet(SoftStore store) {
    this.store = store;
    try {
      this.index = store.longIndex("set");
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  @Override
  public boolean contains(long key) {
    return index.contains(key);
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    return index.getOrDefault(key, fallback);
  }

  @Override
  public boolean insert(long key, long value) {
    return index.insert(key, value);
  }

  @Override
  public boolean remove(long key) {
    return index.remove(key);
  }

  @Override
  public long size() {
    return index.size();
  }

  @Override
  public void sync() {
    store.sync();
  }

  @Override
  public void close() {
    store.close();
  }
}
