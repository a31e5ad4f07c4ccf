package io.softindex.internal.store;

import io.softindex.SoftException;
import io.softindex.StoreFullException;
import io.softindex.internal.Logs;
import io.softindex.internal.area.Allocator;
import io.softindex.internal.area.Area;
import io.softindex.internal.batch.Committer;
import io.softindex.internal.batch.StagedBatch;
import io.softindex.internal.hash.LongHash;
import io.softindex.internal.hash.SoftHash;
import io.softindex.internal.record.Records;
import io.softindex.internal.record.Shape;
import java.util.List;
import org.slf4j.Logger;

/**
 * Empties sparse areas, so that their pages can serve other record sizes. Without it, a few
 * survivors of each size that was once common would hold the file at its largest.
 *
 * <p>A move is an ordinary batch step that replaces a value with itself, on condition that it is
 * unchanged. So slots may be read here without care: what is read wrongly fails its condition.
 */
final class Evacuation implements Runnable {
  private static final Logger LOG = Logs.of(Evacuation.class);

  /** Bounds the pause of the writer that does the work. */
  private static final long MOST_BYTES_MOVED = 4 << 20;

  private final Allocator allocator;
  private final Records records;
  private final Catalog catalog;
  private final Committer committer;

  Evacuation(Allocator allocator, Records records, Catalog catalog, Committer committer) {
    this.allocator = allocator;
    this.records = records;
    this.catalog = catalog;
    this.committer = committer;
  }

  @Override
  public void run() {
    List<Area> sparse = List.of();
    try (StagedBatch moves = new StagedBatch(committer)) {
      sparse = allocator.beginEvacuation(MOST_BYTES_MOVED);
      for (Area area : sparse) {
        try {
          area.forEachTaken(slot -> stage(moves, area, slot));
        } catch (StoreFullException e) {
          // Other writers took the room for this size. Areas of other sizes can still go.
        }
      }
      moves.relocate();
    } catch (SoftException e) {
      // If the cause lasts, the write that needed the room reports it.
      LOG.debug("Evacuation given up", e);
    } finally {
      sparse.forEach(allocator::endEvacuation);
    }
  }

  private void stage(StagedBatch moves, Area area, long slot) {
    long shape = records.shape(slot);
    SoftHash index = catalog.withNumber(Shape.index(shape));
    if (index == null || !records.isValid(slot) || Shape.length(shape) > area.slotBytes()) {
      return;
    }
    byte[] key = records.key(slot, shape);
    if (!(index instanceof LongHash) || key.length == Long.BYTES) {
      moves.move(index, key, records.value(slot, shape));
    }
  }
}
