package io.softindex.bench.store;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A thread-safe map from bytes to bytes under measurement. */
public interface BytesStore extends AutoCloseable {
  /**
   * Creates an empty store in the directory, whose writes survive the death of the process.
   *
   * @param name {@code soft} or {@code chronicle}; only the latter is told the sizes
   */
  static BytesStore create(String name, Path directory, int capacity, int keyBytes, int valueBytes)
      throws IOException {
    Path file = directory.resolve(name);
    return switch (name) {
      case "soft" -> new SoftBytesStore(file);
      case "chronicle" -> new ChronicleBytesStore(file, capacity, keyBytes, valueBytes);
      default -> throw new IllegalArgumentException("no store is called " + name);
    };
  }

  /** Returns a copy of the key's value, in {@code spare} if the store can do that, or null. */
  byte @Nullable [] get(byte[] key, byte[] spare);

  /** Sets the key's value, and returns whether the key is new. */
  boolean put(byte[] key, byte[] value);

  @Override
  void close();
}
