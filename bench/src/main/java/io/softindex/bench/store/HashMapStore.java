package io.softindex.bench.store;

import java.util.concurrent.ConcurrentHashMap;

/** A {@link ConcurrentHashMap}: not durable at all, so a yardstick more than a rival. */
final class HashMapStore implements LongStore {
  private final ConcurrentHashMap<Long, Long> map;

  HashMapStore(int capacity) {
    map = new ConcurrentHashMap<>(capacity);
  }

  @Override
  public Client client() {
    return new MapClient(map);
  }

  @Override
  public void close() {}

  private record MapClient(ConcurrentHashMap<Long, Long> map) implements Client {
    @Override
    public long get(long key) {
      Long value = map.get(key);
      return value == null ? ABSENT : value;
    }

    @Override
    public boolean insert(long key, long value) {
      return map.putIfAbsent(key, value) == null;
    }

    @Override
    public boolean remove(long key) {
      return map.remove(key) != null;
    }
  }
}
