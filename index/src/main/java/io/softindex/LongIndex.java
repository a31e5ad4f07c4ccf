package io.softindex;

/**
 * A durable map from {@code long} to {@code long}, in which every long is a legal key and value.
 *
 * <p>Operations on a key are linearizable, and a change is durable before any thread sees it. A
 * lookup allocates nothing, takes no lock and writes to no shared memory.
 */
public interface LongIndex {
  /** Returns whether the key is present. */
  boolean contains(long key);

  /** Returns the key's value, or {@code fallback} if the key is absent. */
  long getOrDefault(long key, long fallback);

  /**
   * Returns what {@link #getOrDefault} gives for each key. The lookups overlap their cache misses;
   * they are not one snapshot.
   */
  long[] getAll(long[] keys, long fallback);

  /** Adds an entry, or returns false if the key is present. */
  boolean insert(long key, long value);

  /** Sets the key's value, and returns whether the key is new. */
  boolean put(long key, long value);

  /** Sets the key's value if it is {@code expected} now, and returns whether it was. */
  boolean replace(long key, long expected, long value);

  /** Removes the key, or returns false if it is absent. */
  boolean remove(long key);

  /** Removes the key if its value is {@code expected}, and returns whether it was. */
  boolean remove(long key, long expected);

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

    /** Returns the key of the current entry. */
    long key();

    /** Returns the value of the current entry. */
    long value();
  }
}
