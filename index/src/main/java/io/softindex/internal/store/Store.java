package io.softindex.internal.store;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.CheckReport;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.StoreStats;
import io.softindex.internal.Logs;
import io.softindex.internal.Tuning;
import io.softindex.internal.area.Content;
import io.softindex.internal.area.Ending;
import io.softindex.internal.area.FileHeader;
import io.softindex.internal.area.Storage;
import io.softindex.internal.batch.Committer;
import io.softindex.internal.batch.StagedBatch;
import io.softindex.internal.hash.BytesHash;
import io.softindex.internal.hash.LongHash;
import io.softindex.internal.hash.Shared;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.record.Records;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** A store on any medium: the layers below, put together. */
public final class Store implements SoftStore {
  private static final Logger LOG = Logs.of(SoftStore.class);

  private final Storage storage;
  private final Catalog catalog;
  private final Committer committer;

  private Store(Medium medium, @Nullable Durability durability, Tuning tuning, boolean salvaging) {
    storage = new Storage(medium, durability, Content.STORE, tuning);
    Records records = new Records(storage);
    Shared shared = new Shared(storage, records, tuning);
    catalog = new Catalog(storage, records, shared);
    committer = new Committer(storage, records, shared);
    new Recovery(storage, records, catalog).run(salvaging);
    storage
        .allocator()
        .onFragmentation(new Evacuation(storage.allocator(), records, catalog, committer));
  }

  /**
   * Creates or recovers a store, which takes over the medium even if this throws.
   *
   * @param durability that of the writes to come, or null to leave the medium unchanged
   */
  public static Store open(Medium medium, @Nullable Durability durability, Tuning tuning) {
    long began = System.nanoTime();
    try {
      Store store = new Store(medium, durability, tuning, false);
      store.storage.start();
      store.logOpen(durability, System.nanoTime() - began);
      return store;
    } catch (RuntimeException | Error e) {
      medium.close();
      throw e;
    }
  }

  /** Reads what is intact of a store that may be damaged, for {@link #report} and copying. */
  static Store inspect(Medium medium) {
    try {
      return new Store(medium, null, Tuning.standard(), true);
    } catch (RuntimeException | Error e) {
      medium.close();
      throw e;
    }
  }

  private void logOpen(@Nullable Durability durability, long nanos) {
    long torn = storage.findings().tornWrites();
    // Only there might a dropped record be more than an unacknowledged write.
    boolean worrying = torn > 0 && storage.lastEnding() == Ending.DIED_IN_PROCESS;
    String line = "Opened {} ({}, {}): {} rows recovered, {} torn writes dropped, {} ms";
    Object[] facts = {
      storage.medium().name(),
      storage.medium().dax() ? "DAX" : "ordinary file",
      durability == null ? "read-only" : durability,
      entryCount(),
      torn,
      nanos / 1_000_000
    };
    if (worrying) {
      LOG.warn(line, facts);
    } else {
      LOG.info(line, facts);
    }
  }

  private long entryCount() {
    return catalog.indexes().stream().mapToLong(SoftHash::size).sum();
  }

  @Override
  public LongIndex longIndex(String name) {
    return catalog.getOrCreate(name, LongHash.class);
  }

  @Override
  public BytesIndex bytesIndex(String name) {
    return catalog.getOrCreate(name, BytesHash.class);
  }

  @Override
  public SortedSet<String> indexNames() {
    storage.lanes().requireNotClosed();
    SortedSet<String> names = new TreeSet<>();
    catalog.indexes().forEach(index -> names.add(index.name()));
    return Collections.unmodifiableSortedSet(names);
  }

  @Override
  public boolean dropIndex(String name) {
    return catalog.drop(name);
  }

  @Override
  public Batch batch() {
    storage.lanes().requireNotClosed();
    return new StagedBatch(committer);
  }

  @Override
  public void sync() {
    storage.sync();
  }

  @Override
  public StoreStats stats() {
    storage.lanes().requireNotClosed();
    SortedMap<String, Long> entries = new TreeMap<>();
    catalog.whileUnchanged(
        () -> catalog.indexes().forEach(index -> entries.put(index.name(), index.size())));
    return new Stats(
        storage.medium().dax(),
        FileHeader.FORMAT_VERSION,
        storage.medium().length(),
        storage.allocator().freeBytes(),
        Collections.unmodifiableSortedMap(entries),
        storage.findings().tornWrites());
  }

  private record Stats(
      boolean dax,
      int formatVersion,
      long fileBytes,
      long freeBytes,
      SortedMap<String, Long> entries,
      long tornWrites)
      implements StoreStats {}

  CheckReport report() {
    return new Report(entryCount(), storage.findings().tornWrites(), storage.findings().damage());
  }

  private record Report(long entries, long tornWrites, List<String> damage)
      implements CheckReport {}

  @Override
  public void backup(Path copy) {
    storage.lanes().requireNotClosed();
    StoreFiles.backup(this, Path.of(storage.medium().name()), copy);
  }

  /** Copies all indexes, as they are at one moment, into an empty store. */
  void copyTo(SoftStore target) {
    catalog.whileUnchanged(
        () -> {
          // Creating an index flushes the target, so that is done first, while it is empty.
          List<Runnable> copies = catalog.indexes().stream().map(i -> copier(i, target)).toList();
          storage.lanes().whilePaused(() -> copies.forEach(Runnable::run));
        });
  }

  private static Runnable copier(SoftHash index, SoftStore target) {
    if (index instanceof LongIndex longs) {
      LongIndex twin = target.longIndex(index.name());
      return () -> {
        for (var cursor = longs.cursor(); cursor.next(); ) {
          twin.put(cursor.key(), cursor.value());
        }
      };
    }
    BytesIndex twin = target.bytesIndex(index.name());
    return () -> {
      for (var cursor = index.entries(); cursor.next(); ) {
        twin.put(cursor.key(), cursor.value());
      }
    };
  }

  @Override
  public void close() {
    catalog.whileUnchanged(() -> storage.close(catalog::close));
  }
}
