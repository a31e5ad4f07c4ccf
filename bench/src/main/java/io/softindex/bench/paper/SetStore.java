package io.softindex.bench.paper;

import io.softindex.bench.store.LongStore;
import io.softindex.sets.DurableSet;

/** A durable set as the workloads see it. All threads share one way in. */
record SetStore(DurableSet set) implements LongStore, LongStore.Client {
  @Override
  public Client client() {
    return this;
  }

  @Override
  public long get(long key) {
    return set.getOrDefault(key, ABSENT);
  }

  @Override
  public boolean insert(long key, long value) {
    return set.insert(key, value);
  }

  @Override
  public boolean remove(long key) {
    return set.remove(key);
  }

  @Override
  public void close() {
    set.close();
  }
}
