package io.softindex.bench.store;

import java.io.IOException;
import java.nio.file.Path;
import net.openhft.chronicle.core.values.LongValue;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapAbsentEntry;
import net.openhft.chronicle.map.MapEntry;
import net.openhft.chronicle.values.Values;

/**
 * A persisted Chronicle Map, sized up front, with constant-size keys and values in reused holders
 * so that no operation allocates. It keeps its checksums, which recovery after a crash needs.
 */
final class ChronicleLongStore implements LongStore {
  private final ChronicleMap<LongValue, LongValue> map;

  ChronicleLongStore(Path file, int capacity) throws IOException {
    map =
        ChronicleMap.of(LongValue.class, LongValue.class)
            .entries(capacity)
            .createPersistedTo(file.toFile());
  }

  @Override
  public Client client() {
    return new ChronicleClient();
  }

  @Override
  public void close() {
    map.close();
  }

  private final class ChronicleClient implements Client {
    private final LongValue keyHolder = Values.newHeapInstance(LongValue.class);
    private final LongValue valueHolder = Values.newHeapInstance(LongValue.class);

    @Override
    public long get(long key) {
      keyHolder.setValue(key);
      LongValue value = map.getUsing(keyHolder, valueHolder);
      return value == null ? ABSENT : value.getValue();
    }

    @Override
    public boolean insert(long key, long value) {
      keyHolder.setValue(key);
      try (ExternalMapQueryContext<LongValue, LongValue, ?> query = map.queryContext(keyHolder)) {
        query.updateLock().lock();
        MapAbsentEntry<LongValue, LongValue> absent = query.absentEntry();
        if (absent != null) {
          valueHolder.setValue(value);
          query.insert(absent, query.wrapValueAsData(valueHolder));
        }
        return absent != null;
      }
    }

    @Override
    public boolean remove(long key) {
      keyHolder.setValue(key);
      try (ExternalMapQueryContext<LongValue, LongValue, ?> query = map.queryContext(keyHolder)) {
        query.updateLock().lock();
        MapEntry<LongValue, LongValue> entry = query.entry();
        if (entry != null) {
          query.remove(entry);
        }
        return entry != null;
      }
    }
  }
}
