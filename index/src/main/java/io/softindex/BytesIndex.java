package io.softindex;

import org.jspecify.annotations.Nullable;

/**
 * A durable map from bytes to bytes. Keys and values stay in the file, off the heap; arrays are
 * copied in and out. Either may be empty, and one over its limit is refused with {@link
 * LimitExceededException}.
 *
 * <p>Operations on a key are linearizable, and a change is durable before any thread sees it. A
 * lookup takes no lock and writes to no shared memory.
 */
public interface BytesIndex {
  /** The longest key: 64 KiB. */
  int MAX_KEY_BYTES = 64 << 10;

  /** The longest value: 16 MiB. */
  int MAX_VALUE_BYTES = 16 << 20;

  /** Returns whether the key is present. */
  boolean contains(byte[] key);

  /** Returns the key's value, or null if the key is absent. */
  byte @Nullable [] get(byte[] key);

  /**
   * Copies the key's value to the start of an array, if it fits, and allocates nothing. The rest of
   * the array may be overwritten too.
   *
   * @return the length of the value, whether it fits or not, or -1 if the key is absent
   */
  int get(byte[] key, byte[] into);

  /**
   * Returns what {@link #get(byte[])} gives for each key. The lookups overlap their cache misses;
   * they are not one snapshot.
   */
  byte[] @Nullable [] getAll(byte[][] keys);

  /** Adds an entry, or returns false if the key is present. */
  boolean insert(byte[] key, byte[] value);

  /** Sets the key's value, and returns whether the key is new. */
  boolean put(byte[] key, byte[] value);

  /** Sets the key's value if it equals {@code expected} now, and returns whether it did. */
  boolean replace(byte[] key, byte[] expected, byte[] value);

  /** Removes the key, or returns false if it is absent. */
  boolean remove(byte[] key);

  /** Removes the key if its value equals {@code expected}, and returns whether it did. */
  boolean remove(byte[] key, byte[] expected);

  /** Returns the number of entries, without a scan. Writes under way may or may not count. */
  long size();

  /** Starts an iteration in no particular order. */
  Cursor cursor();

  /**
   * A weakly consistent iteration: it yields each key that is present throughout exactly once. It
   * holds nothing that needs closing, and is for one thread at a time.
   */
  interface Cursor {
    /** Moves to the next entry, or returns false at the end. */
    boolean next();

    /** Returns the key of the current entry, in an array that is the caller's to keep. */
    byte[] key();

    /** Returns the value of the current entry, in an array that is the caller's to keep. */
    byte[] value();
  }
}
