package io.softindex.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.softindex.LimitExceededException;
import io.softindex.StoreReadOnlyException;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.LongList;
import io.softindex.internal.area.Storage;
import io.softindex.internal.hash.BytesHash;
import io.softindex.internal.hash.LongHash;
import io.softindex.internal.hash.Shared;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Longs;
import io.softindex.internal.record.Records;
import io.softindex.internal.record.Shape;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The named indexes of a store. Index number 0 maps each name to its number, and each record names
 * its index, so creating or dropping an index takes effect by one write.
 */
final class Catalog {
  static final int OWN_NUMBER = 0;

  private final Storage storage;
  private final Records records;
  private final Shared shared;
  private final BytesHash names;
  private final Map<String, SoftHash> byName = new ConcurrentHashMap<>();
  private final Map<Integer, SoftHash> byNumber = new ConcurrentHashMap<>();
  private final ReentrantLock changes = new ReentrantLock();
  private int lastNumber; // Guarded by the lock.

  Catalog(Storage storage, Records records, Shared shared) {
    this.storage = storage;
    this.records = records;
    this.shared = shared;
    this.names = new BytesHash(shared, "of names", OWN_NUMBER, 0);
    byNumber.put(OWN_NUMBER, names);
  }

  /** Opens the indexes that the recovered names speak of, each sized for its records. */
  void open(Map<Integer, Long> recordCounts) {
    for (var cursor = names.cursor(); cursor.next(); ) {
      int number = (int) Longs.get(cursor.value(), 0);
      add(new String(cursor.key(), UTF_8), number, recordCounts.getOrDefault(number, 0L));
    }
  }

  /** Makes an index known for this session, without writing its name to the file. */
  SoftHash add(String name, int number, long expectedKeys) {
    SoftHash index = SoftHash.create(shared, name, number, expectedKeys);
    byNumber.put(number, index);
    byName.put(name, index);
    return index;
  }

  /** Returns the named indexes, as a live view. */
  Collection<SoftHash> indexes() {
    return byName.values();
  }

  @Nullable SoftHash withNumber(int number) {
    return byNumber.get(number);
  }

  <T extends SoftHash> T getOrCreate(String name, Class<T> kind) {
    storage.lanes().requireNotClosed();
    SoftHash known = byName.get(name);
    SoftHash index = known != null ? known : create(name, kind);
    if (!kind.isInstance(index)) {
      String actual = index instanceof LongHash ? "longIndex" : "bytesIndex";
      throw new IllegalArgumentException(
          "The index %s is of the other kind; open it with %s, or choose another name"
              .formatted(name, actual));
    }
    return kind.cast(index);
  }

  private SoftHash create(String name, Class<?> kind) {
    changes.lock();
    try {
      SoftHash raced = byName.get(name);
      return raced != null ? raced : createNew(name, kind);
    } finally {
      changes.unlock();
    }
  }

  private SoftHash createNew(String name, Class<?> kind) {
    if (storage.lanes().isReadOnly()) {
      throw new StoreReadOnlyException(
          "%s has no index named %s, and is open read-only; open it for writing to create one"
              .formatted(storage.medium().name(), name));
    }
    byte[] key = name.getBytes(UTF_8);
    if (!new String(key, UTF_8).equals(name)) {
      throw new IllegalArgumentException("An index name must be Unicode: it has half a surrogate");
    }
    int number = unusedNumber(kind == LongHash.class ? 1 : 0);
    names.put(key, Longs.toBytes(number));
    flushUnlessDone();
    return add(name, number, 0);
  }

  /** No record in the file has a number that no index has: drops and recovery see to that. */
  private int unusedNumber(int parity) {
    for (int tried = 0; tried <= Shape.LAST_INDEX; tried++) {
      lastNumber = (lastNumber + 1) & Shape.LAST_INDEX;
      if (lastNumber % 2 == parity && !byNumber.containsKey(lastNumber)) {
        return lastNumber;
      }
    }
    throw new LimitExceededException(
        "A store holds at most " + Shape.LAST_INDEX / 2 + " indexes of a kind; drop some");
  }

  boolean drop(String name) {
    changes.lock();
    try {
      storage.lanes().requireWritable();
      SoftHash index = byName.get(name);
      if (index != null) {
        drop(index);
      }
      return index != null;
    } finally {
      changes.unlock();
    }
  }

  private void drop(SoftHash index) {
    index.stopWrites();
    announceDrop(index.number());
    names.remove(index.name().getBytes(UTF_8));
    flushUnlessDone();
    byName.remove(index.name());
    // From here on recovery would free the records. Until they are free, the number stays taken.
    try (Lane lane = storage.lanes().enter()) {
      lane.unpin();
      LongList slots = index.dismantle();
      for (int i = 0; i < slots.size(); i++) {
        records.erase(slots.get(i));
      }
      storage
          .persistence()
          .psync(
              range -> {
                for (int i = 0; i < slots.size(); i++) {
                  range.visit(slots.get(i), Records.HEADER_BYTES);
                }
              });
      flushUnlessDone();
      for (int i = 0; i < slots.size(); i++) {
        storage.allocator().give(slots.get(i));
      }
    }
    announceDrop(0);
    byNumber.remove(index.number());
  }

  /** Lets recovery tell the records of a dropped index from those of one whose name is damaged. */
  private void announceDrop(int number) {
    storage.header().setDropping(number);
    storage.header().psync();
    flushUnlessDone();
  }

  private void flushUnlessDone() {
    if (!storage.persistence().writesBack()) {
      storage.persistence().flush();
    }
  }

  /** Runs an action while no other thread creates or drops an index, or closes the store. */
  void whileUnchanged(Runnable action) {
    changes.lock();
    try {
      action.run();
    } finally {
      changes.unlock();
    }
  }

  /** Takes every index out of use, and returns how many records they have. */
  long close() {
    return byNumber.values().stream().mapToLong(SoftHash::close).sum();
  }
}
