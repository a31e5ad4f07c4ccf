package io.softindex.sets;

import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.MappedMedium;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.sets.LinkFreeSet;
import io.softindex.internal.sets.SoftHashSet;
import io.softindex.internal.sets.SoftList;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A durable, lock-free set of {@code long} keys, each with a {@code long} value, in a file of its
 * own. Every long is a legal key. A set is thread-safe, and durably linearizable as far as its
 * {@link Durability} goes.
 *
 * <pre>{@code
 * try (DurableSet set = DurableSet.openLinkFreeHash(path, Durability.SYNC, 1 << 20)) {
 *   set.insert(7, 70);
 * }
 * }</pre>
 *
 * <p>Each {@code open} method creates or recovers the file, and refuses one as {@link
 * SoftStore#open(Path, Durability)} does. A file of another algorithm is a {@link
 * io.softindex.StoreFormatException}.
 */
public interface DurableSet extends AutoCloseable {
  /** Opens a SOFT hash table: the {@link io.softindex.LongIndex} named {@code set} of a store. */
  static DurableSet openSoftHash(Path path, Durability durability) {
    return new SoftHashSet(SoftStore.open(path, durability));
  }

  /** Opens a SOFT list. An operation takes time in proportion to the size of the set. */
  static DurableSet openSoftList(Path path, Durability durability) {
    return SoftList.open(map(path, durability), durability, Tuning.standard());
  }

  /** Opens a link-free list. An operation takes time in proportion to the size of the set. */
  static DurableSet openLinkFreeList(Path path, Durability durability) {
    return openLinkFreeHash(path, durability, 1);
  }

  /**
   * Opens a link-free hash table: a fixed number of link-free lists.
   *
   * @param buckets about as many as the set will have keys. The file does not record it, so each
   *     open may choose anew, or open the file as a list
   * @throws IllegalArgumentException if {@code buckets} is not from 1 to 2^30
   */
  static DurableSet openLinkFreeHash(Path path, Durability durability, int buckets) {
    if (buckets < 1 || buckets > 1 << 30) {
      throw new IllegalArgumentException(
          "A link-free hash table has from 1 to 2^30 buckets, not " + buckets);
    }
    return LinkFreeSet.open(map(path, durability), durability, Tuning.standard(), buckets);
  }

  private static Medium map(Path path, Durability durability) {
    return MappedMedium.open(path, Objects.requireNonNull(durability, "durability"));
  }

  /** Returns whether the key is present. */
  boolean contains(long key);

  /** Returns the key's value, or {@code fallback} if the key is absent. */
  long getOrDefault(long key, long fallback);

  /** Adds an entry, or returns false if the key is present. */
  boolean insert(long key, long value);

  /** Removes the key, or returns false if it is absent. */
  boolean remove(long key);

  /** Counts the entries, which may take a scan. Writes under way may or may not count. */
  long size();

  /** Makes every write acknowledged so far survive power loss. */
  void sync();

  /**
   * Waits for writes under way, flushes and releases the file. Later use throws {@link
   * io.softindex.StoreClosedException}. Closing twice does nothing.
   */
  @Override
  void close();
}
