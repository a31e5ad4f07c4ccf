package io.softindex.internal.hash;

import io.softindex.internal.Tuning;
import io.softindex.internal.area.Lanes;
import io.softindex.internal.area.Persistence;
import io.softindex.internal.area.Storage;
import io.softindex.internal.record.Records;

/** What the indexes of one store have in common. */
public final class Shared {
  final Records records;
  final Lanes lanes;
  final Persistence persistence;
  final Tuning tuning;

  /** Batches commit one at a time, and each lets go of its cells before the next begins. */
  volatile PendingBatch committing = PendingBatch.NO_BATCH;

  public Shared(Storage storage, Records records, Tuning tuning) {
    this.records = records;
    this.lanes = storage.lanes();
    this.persistence = storage.persistence();
    this.tuning = tuning;
  }

  public void setCommitting(PendingBatch batch) {
    committing = batch;
  }
}
