package io.softindex.bench.store;

import io.softindex.Durability;
import io.softindex.bench.harness.Keys;
import java.io.IOException;
import java.nio.file.Path;

/** A map from long to long under measurement. */
public interface LongStore extends AutoCloseable {
  /** What {@link Client#get} gives for a key that is not there. */
  long ABSENT = -1;

  /**
   * Creates an empty store in the directory, whose writes survive the death of the process.
   *
   * @param name {@code soft}, {@code chronicle}, {@code hashMap} (in memory), {@code lmdb} or
   *     {@code rocksDb}
   * @param capacity the most entries it will hold, for the stores that want to know
   */
  static LongStore create(String name, Path directory, int capacity) throws IOException {
    return switch (name) {
      case "soft" -> new SoftLongStore(directory.resolve("soft.db"), Durability.PROCESS);
      case "chronicle" -> new ChronicleLongStore(directory.resolve("chronicle.map"), capacity);
      case "hashMap" -> new HashMapStore(capacity);
      case "lmdb" -> new LmdbStore(directory);
      case "rocksDb" -> new RocksDbStore(directory, Durability.PROCESS);
      default -> throw new IllegalArgumentException("no store is called " + name);
    };
  }

  /** Returns a new way in, for one thread. It ends with the store. */
  Client client();

  /** Adds the keys with their {@link Keys#valueOf values}, in the store's quickest way. */
  default void load(long[] keys) {
    Client client = client();
    for (long key : keys) {
      client.insert(key, Keys.valueOf(key));
    }
  }

  /** Finishes the work that earlier writes have left, so that it does not slow readers. */
  default void settle() {}

  @Override
  void close();

  /** One thread's buffers and handles. */
  interface Client {
    /** Returns the key's value, or {@link #ABSENT}. */
    long get(long key);

    /** Adds an entry, or returns false if the key is present. */
    boolean insert(long key, long value);

    /** Removes the key, or returns false if it is absent. */
    boolean remove(long key);
  }
}
