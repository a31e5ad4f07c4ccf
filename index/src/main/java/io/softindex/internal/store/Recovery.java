package io.softindex.internal.store;

import io.softindex.internal.area.Area;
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
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds the volatile tables from the durable areas, and writes nothing to the file.
 *
 * <p>The first scan judges every slot and counts the records of each index. The second enters them
 * into tables of the right size. A record is then discarded if its index was dropped, or if a crash
 * in a replacement left its key with two.
 */
final class Recovery {
  private final Storage storage;
  private final Records records;
  private final Catalog catalog;
  private final Map<Integer, Long> counts = new ConcurrentHashMap<>();
  private final Queue<Long> nameSlots = new ConcurrentLinkedQueue<>();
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
    nameSlots.forEach(slot -> restore(indexOf(slot), slot));
    resolveDuplicates();
    catalog.open(counts);
    counts.forEach(this::adoptIfNameless);
    if (!salvaging) {
      storage.findings().requireSound();
    }
    storage.scan(area -> area.forEachTaken(new Restorer()));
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
    Tally tally = new Tally();
    area.forEachTaken(tally);
    tally.report();
  }

  /** Counts runs of one index's records, so that the shared map is seldom touched. */
  private final class Tally implements LongConsumer {
    private int number;
    private long run;

    @Override
    public void accept(long slot) {
      int owner = Shape.index(records.shape(slot));
      if (owner != number) {
        report();
        number = owner;
      }
      run++;
      if (owner == Catalog.OWN_NUMBER) {
        nameSlots.add(slot);
      }
    }

    void report() {
      if (run > 0) {
        counts.merge(number, run, Long::sum);
        run = 0;
      }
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

  /** Enters the records of one area. */
  private final class Restorer implements LongConsumer {
    private @Nullable SoftHash index; // That of the last record, and most likely of the next.

    @Override
    public void accept(long slot) {
      int number = Shape.index(records.shape(slot));
      if (index == null || index.number() != number) {
        index = catalog.withNumber(number);
      }
      if (index == null) {
        discard(slot);
      } else if (number != Catalog.OWN_NUMBER) {
        restore(index, slot);
      }
    }
  }

  private void restore(SoftHash index, long slot) {
    if (!index.restore(slot)) {
      duplicates.add(slot);
    }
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
    return Objects.requireNonNull(catalog.withNumber(Shape.index(records.shape(slot))));
  }

  private void discard(long slot) {
    storage.findings().repair(slot, Seal.BLANK);
    storage.allocator().give(slot);
  }
}
