package io.softindex.internal.store;

import io.softindex.internal.area.Area;
import io.softindex.internal.area.LongList;
import io.softindex.internal.area.Seal;
import io.softindex.internal.area.Storage;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.RecordJudge;
import io.softindex.internal.record.Records;
import io.softindex.internal.record.Shape;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;

/**
 * Rebuilds the volatile tables from the durable areas, and writes nothing to the file.
 *
 * <p>The first scan judges every slot, counts the records of each index and reads their names. The
 * second enters them into tables of the right size. A record is then discarded if its index was
 * dropped, or if a crash in a replacement left its key with two.
 */
final class Recovery {
  private static final int LONGEST_RUN = 128;

  private final Storage storage;
  private final Records records;
  private final Catalog catalog;
  private final Map<Integer, Long> counts = new ConcurrentHashMap<>();
  private final Queue<Long> duplicates = new ConcurrentLinkedQueue<>();

  Recovery(Storage storage, Records records, Catalog catalog) {
    this.storage = storage;
    this.records = records;
    this.catalog = catalog;
  }

  /**
   * Recovers what is intact.
   *
   * @param salvaging whether to go on past damage, rather than throw
   */
  void run(boolean salvaging) {
    storage.scan(this::judge);
    storage.verifyLiveSlots(counts.values().stream().mapToLong(Long::longValue).sum());
    resolveDuplicates();
    catalog.open(counts);
    counts.forEach(this::adoptIfNameless);
    if (!salvaging) {
      storage.findings().requireSound();
    }
    storage.scan(area -> forEachRun(area, this::restore));
    resolveDuplicates();
    counts.forEach(
        (number, count) -> {
          SoftHash index = catalog.withNumber(number);
          if (index != null) {
            index.addToSize(count);
          }
        });
  }

  private void judge(Area area) {
    area.recover(new RecordJudge(storage, records, area)::isLive);
    forEachRun(area, this::count);
  }

  private void count(int number, LongList run) {
    counts.merge(number, (long) run.size(), Long::sum);
    if (number == Catalog.OWN_NUMBER) {
      enter(indexOf(run.get(0)), run);
    }
  }

  /** Visits an area's records in runs of one index, so that shared maps are seldom touched. */
  private void forEachRun(Area area, BiConsumer<Integer, LongList> visitor) {
    LongList run = new LongList();
    area.forEachTaken(
        slot -> {
          if (!run.isEmpty() && (run.size() == LONGEST_RUN || owner(slot) != owner(run.get(0)))) {
            visitor.accept(owner(run.get(0)), run);
            run.clear();
          }
          run.add(slot);
        });
    if (!run.isEmpty()) {
      visitor.accept(owner(run.get(0)), run);
    }
  }

  /**
   * A name is durable before the first record of its index, and only an announced drop removes it.
   * So other records without a name have lost it to damage, and are worth keeping.
   */
  private void adoptIfNameless(int number, long count) {
    if (catalog.withNumber(number) != null || number == storage.header().dropping()) {
      return;
    }
    String name = "lost+found-" + number;
    while (catalog.indexes().stream().map(SoftHash::name).anyMatch(name::equals)) {
      name += "+"; // An earlier salvage took it.
    }
    catalog.add(name, number, count);
    storage
        .findings()
        .damage(0, count + " entries have lost their index's name; a salvage calls it " + name);
  }

  private void restore(int number, LongList run) {
    SoftHash index = catalog.withNumber(number);
    if (index == null) {
      for (int i = 0; i < run.size(); i++) {
        discard(run.get(i));
      }
    } else if (number != Catalog.OWN_NUMBER) {
      enter(index, run);
    }
  }

  private void enter(SoftHash index, LongList run) {
    index.restore(run, duplicates::add);
  }

  private int owner(long slot) {
    return Shape.index(records.shape(slot));
  }

  private void resolveDuplicates() {
    for (Long slot; (slot = duplicates.poll()) != null; ) {
      SoftHash index = indexOf(slot);
      byte[] key = records.key(slot, records.shape(slot));
      discard(index.writes().restoreDuplicate(index.hash(key), index.distinguishing(key), slot));
      index.addToSize(-1);
    }
  }

  private SoftHash indexOf(long slot) {
    return Objects.requireNonNull(catalog.withNumber(owner(slot)));
  }

  private void discard(long slot) {
    storage.findings().repair(slot, Seal.BLANK);
    storage.allocator().give(slot);
  }
}
