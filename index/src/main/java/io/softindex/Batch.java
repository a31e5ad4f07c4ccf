package io.softindex;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Changes and conditions over the indexes of one store, applied whole or not at all, to readers and
 * across a crash.
 *
 * <pre>{@code
 * try (Batch batch = store.batch()) {
 *   boolean moved = batch.replace(accounts, 1, 100, 70).replace(accounts, 2, 0, 30).commit();
 * }
 * }</pre>
 *
 * <p>Steps take effect in order, so a step sees what earlier steps did to its key: two inserts of
 * one key fail the batch. New values go to the file at once, unseen, so a large batch needs little
 * heap. A batch holds no lock until it commits, and is for one thread at a time.
 */
public interface Batch extends AutoCloseable {
  /** The most keys that one batch may touch; more is a {@link LimitExceededException}. */
  int MAX_KEYS = 30_000_000;

  /** Adds an entry, on condition that the key is absent. */
  Batch insert(LongIndex index, long key, long value);

  /** Adds an entry, on condition that the key is absent. */
  Batch insert(BytesIndex index, byte[] key, byte[] value);

  /** Sets the key's value, whatever it holds. */
  Batch put(LongIndex index, long key, long value);

  /** Sets the key's value, whatever it holds. */
  Batch put(BytesIndex index, byte[] key, byte[] value);

  /** Sets the key's value, on condition that it holds {@code expected}. */
  Batch replace(LongIndex index, long key, long expected, long value);

  /** Sets the key's value, on condition that it holds {@code expected}. */
  Batch replace(BytesIndex index, byte[] key, byte[] expected, byte[] value);

  /** Removes the key if it is present. */
  Batch remove(LongIndex index, long key);

  /** Removes the key if it is present. */
  Batch remove(BytesIndex index, byte[] key);

  /** Removes the key, on condition that it holds {@code expected}. */
  Batch remove(LongIndex index, long key, long expected);

  /** Removes the key, on condition that it holds {@code expected}. */
  Batch remove(BytesIndex index, byte[] key, byte[] expected);

  /** Adds the condition that the key holds {@code expected}. */
  Batch check(LongIndex index, long key, long expected);

  /** Adds the condition that the key holds {@code expected}. */
  Batch check(BytesIndex index, byte[] key, byte[] expected);

  /** Adds the condition that the key is absent. */
  Batch checkAbsent(LongIndex index, long key);

  /** Adds the condition that the key is absent. */
  Batch checkAbsent(BytesIndex index, byte[] key);

  /**
   * Returns the key's value as the steps so far leave it. A key that no step has touched is read
   * from the index, and what was read, absence included, becomes a condition.
   */
  OptionalLong get(LongIndex index, long key);

  /**
   * Returns the key's value as the steps so far leave it, or null. A key that no step has touched
   * is read from the index, and what was read, absence included, becomes a condition.
   */
  byte @Nullable [] get(BytesIndex index, byte[] key);

  /**
   * Iterates over the index as the steps so far leave it, and adds no condition. While the cursor
   * is in use the batch may read and check keys, but must not change this index.
   */
  BytesIndex.Cursor cursor(BytesIndex index);

  /**
   * Applies every change if every condition holds at one instant, and ends the batch either way. It
   * costs three psyncs whatever its size, and none if it changes nothing.
   *
   * @return false if a condition failed, and so nothing changed
   */
  boolean commit();

  /** Discards the batch unless it has ended, and frees the file space of its new values. */
  @Override
  void close();
}
