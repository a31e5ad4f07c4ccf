package io.softindex;

import io.softindex.internal.store.StoreFiles;
import java.nio.file.Path;
import java.util.SortedSet;

/**
 * One file of named hash indexes. A store and its indexes are thread-safe.
 *
 * <pre>{@code
 * try (SoftStore store = SoftStore.open(path)) {
 *   LongIndex ids = store.longIndex("ids");
 *   ids.insert(7, 70);
 * }
 * }</pre>
 */
public interface SoftStore extends AutoCloseable {
  /** Creates or recovers the store at {@code path}, with {@link Durability#SYNC}. */
  static SoftStore open(Path path) {
    return open(path, Durability.SYNC);
  }

  /**
   * Creates or recovers the store at {@code path}.
   *
   * @throws StoreLockedException if the file is open already, in this process or another
   * @throws StoreFormatException if the file is not a store, or has a newer format
   * @throws StoreDamagedException if the file is cut off or fails a checksum
   * @throws StoreIoException if the file cannot be read or written
   */
  static SoftStore open(Path path, Durability durability) {
    return StoreFiles.open(path, durability);
  }

  /**
   * Opens an existing store without changing its file. Other processes may read it meanwhile, but
   * none may write. Writes throw {@link StoreReadOnlyException}.
   */
  static SoftStore openReadOnly(Path path) {
    return StoreFiles.openReadOnly(path);
  }

  /** Verifies every checksum of a store that is not open, and changes nothing. */
  static CheckReport check(Path path) {
    return StoreFiles.check(path);
  }

  /**
   * Replaces a damaged store that is not open with one that holds every intact entry, and lists the
   * loss. The damaged file is kept beside it, with {@code .damaged} added to its name. A sound
   * store is left alone.
   */
  static CheckReport salvage(Path path) {
    return StoreFiles.salvage(path);
  }

  /**
   * Rewrites a store that is not open without its free space. A crash leaves the old file or the
   * new one.
   */
  static void compact(Path path) {
    StoreFiles.compact(path);
  }

  /**
   * Returns the index of this name, and creates it if there is none. Creation is flushed in either
   * mode.
   *
   * @throws IllegalArgumentException if the name belongs to a {@link BytesIndex}
   */
  LongIndex longIndex(String name);

  /**
   * Returns the index of this name, and creates it if there is none. Creation is flushed in either
   * mode.
   *
   * @throws IllegalArgumentException if the name belongs to a {@link LongIndex}
   */
  BytesIndex bytesIndex(String name);

  /** Returns the names that the indexes have now. */
  SortedSet<String> indexNames();

  /**
   * Removes an index with its entries, atomically, and flushes in either mode. Later use of the
   * index throws {@link IndexDroppedException}, even if its name is used again.
   *
   * @return false if there is no such index
   */
  boolean dropIndex(String name);

  /** Starts an empty batch over the indexes of this store. */
  Batch batch();

  /** Makes every write acknowledged so far survive power loss. */
  void sync();

  /** Returns the current figures of this store. */
  StoreStats stats();

  /**
   * Writes a consistent, compact copy to a file that does not exist yet. Writers pause meanwhile;
   * lookups go on.
   */
  void backup(Path copy);

  /**
   * Waits for writes under way, flushes and releases the file. Later use throws {@link
   * StoreClosedException}. Closing twice does nothing.
   */
  @Override
  void close();
}
