package io.softindex.bench.store;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.SoftStore;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A {@link BytesIndex} in {@code PROCESS} mode, which is told nothing of the sizes to come. */
final class SoftBytesStore implements BytesStore {
  private final SoftStore store;
  private final BytesIndex index;

  SoftBytesStore(Path file) {
    store = SoftStore.open(file, Durability.PROCESS);
    index = store.bytesIndex("bytes");
  }

  @Override
  public byte @Nullable [] get(byte[] key, byte[] spare) {
    return index.get(key, spare) == spare.length ? spare : null;
  }

  @Override
  public boolean put(byte[] key, byte[] value) {
    return index.put(key, value);
  }

  @Override
  public void close() {
    store.close();
  }
}
