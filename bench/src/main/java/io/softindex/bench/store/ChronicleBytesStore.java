package io.softindex.bench.store;

import java.io.IOException;
import java.nio.file.Path;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapAbsentEntry;
import net.openhft.chronicle.map.MapEntry;
import org.jspecify.annotations.Nullable;

/**
 * A persisted Chronicle Map, sized up front, with constant-size keys and values. It reads into the
 * caller's array and overwrites values in place.
 */
final class ChronicleBytesStore implements BytesStore {
  private final ChronicleMap<byte[], byte[]> map;

  ChronicleBytesStore(Path file, int capacity, int keyBytes, int valueBytes) throws IOException {
    map =
        ChronicleMap.of(byte[].class, byte[].class)
            .constantKeySizeBySample(new byte[keyBytes])
            .constantValueSizeBySample(new byte[valueBytes])
            .entries(capacity)
            .createPersistedTo(file.toFile());
  }

  @Override
  public byte @Nullable [] get(byte[] key, byte[] spare) {
    return map.getUsing(key, spare);
  }

  /** Does what {@code map.put} does, without reading the old value to return it. */
  @Override
  public boolean put(byte[] key, byte[] value) {
    try (ExternalMapQueryContext<byte[], byte[], ?> query = map.queryContext(key)) {
      query.updateLock().lock();
      MapEntry<byte[], byte[]> entry = query.entry();
      if (entry != null) {
        query.replaceValue(entry, query.wrapValueAsData(value));
        return false;
      }
      MapAbsentEntry<byte[], byte[]> absent = query.absentEntry();
      query.insert(absent, query.wrapValueAsData(value));
      return true;
    }
  }

  @Override
  public void close() {
    map.close();
  }
}
