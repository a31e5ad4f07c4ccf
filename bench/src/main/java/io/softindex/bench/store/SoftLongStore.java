package io.softindex.bench.store;

import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import java.nio.file.Path;

/** A {@link LongIndex}, which is told nothing of the size to come. */
public final class SoftLongStore implements LongStore {
  private final SoftStore store;
  private final LongIndex index;

  /** Creates or recovers the file. */
  public SoftLongStore(Path file, Durability durability) {
    store = SoftStore.open(file, durability);
    index = store.longIndex("longs");
  }

  @Override
  public Client client() {
    return new SoftClient(index);
  }

  @Override
  public void close() {
    store.close();
  }

  private record SoftClient(LongIndex index) implements Client {
    @Override
    public long get(long key) {
      return index.getOrDefault(key, ABSENT);
    }

    @Override
    public boolean insert(long key, long value) {
      return index.insert(key, value);
    }

    @Override
    public boolean remove(long key) {
      return index.remove(key);
    }
  }
}
