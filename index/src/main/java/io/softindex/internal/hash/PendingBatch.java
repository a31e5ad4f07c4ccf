package io.softindex.internal.hash;

/** A committing batch, as lookups and single-key writers see it through a cell that it holds. */
public interface PendingBatch {
  /** Stands in while no batch commits. Whoever asks it finds that the cell has changed since. */
  PendingBatch NO_BATCH =
      new PendingBatch() {
        @Override
        public long visibleSlot(int entry) {
          return 0;
        }

        @Override
        public void settle() {}
      };

  /**
   * Returns the record that an entry's key shows now, or none. A lookup may ask with a number from
   * an earlier batch; it discards the answer, which need only be some slot or none.
   */
  long visibleSlot(int entry);

  /** Aborts the batch or completes it, so that {@link #visibleSlot} is final. */
  void settle();
}
