package io.softindex.internal.batch;

import static io.softindex.internal.record.Records.NONE;

import io.softindex.internal.area.FileHeader;
import io.softindex.internal.area.Persistence;
import io.softindex.internal.area.Storage;
import io.softindex.internal.record.Records;
import io.softindex.internal.record.Shape;
import java.util.List;

/**
 * Makes a decided batch durable, in three psyncs.
 *
 * <ol>
 *   <li>Mark its new records as added and its old ones as dropped. Recovery would undo the marks.
 *   <li>Write the batch's number to the commit record. Recovery would now honour them.
 *   <li>Turn the marks into plain valid and free. No mark is left when the next batch begins, so
 *       one bit of the number is enough to tell the last batch from an unfinished one.
 * </ol>
 *
 * <p>Each store moves a word forward from one expected state, so late helpers change nothing.
 */
final class DurableCommit implements Runnable {
  private final List<Entry> entries;
  private final Records records;
  private final Persistence persistence;
  private final FileHeader header;
  private final long number;
  private final boolean flushes;

  /**
   * Prepares the commit of the next batch.
   *
   * @param survivesPowerLoss whether the batch must do so even under PROCESS durability
   */
  DurableCommit(Storage storage, Records records, List<Entry> entries, boolean survivesPowerLoss) {
    this.entries = entries;
    this.records = records;
    this.persistence = storage.persistence();
    this.header = storage.header();
    this.number = header.lastBatch() + 1;
    this.flushes = survivesPowerLoss && !persistence.writesBack();
  }

  @Override
  public void run() {
    if (entries.stream().allMatch(entry -> entry.after() == entry.before)) {
      return;
    }
    flushIfNeeded(); // An old commit record on the device could have this batch's parity.
    for (Entry entry : entries) {
      if (entry.hasRecord()) {
        records.markAdded(entry.outcome, number);
      }
      if (entry.dropped() != NONE) {
        records.markDropped(entry.dropped(), number);
      }
    }
    psyncRecords(true);
    header.commitBatch(number);
    header.psync();
    flushIfNeeded();
    for (Entry entry : entries) {
      if (entry.hasRecord()) {
        records.confirmAdded(entry.outcome, number);
      }
      if (entry.dropped() != NONE) {
        records.erase(entry.dropped());
      }
    }
    psyncRecords(false);
  }

  private void psyncRecords(boolean withPayloads) {
    persistence.psync(
        range -> {
          for (Entry entry : entries) {
            if (entry.hasRecord()) {
              long slot = entry.outcome;
              range.visit(
                  slot, withPayloads ? Shape.length(records.shape(slot)) : Records.HEADER_BYTES);
            }
            if (entry.dropped() != NONE) {
              range.visit(entry.dropped(), Records.HEADER_BYTES);
            }
          }
        });
    flushIfNeeded();
  }

  private void flushIfNeeded() {
    if (flushes) {
      persistence.flush();
    }
  }
}
