package io.softindex.calcite.internal.catalog;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Hands out hidden row ids that no row of the store has ever had. They come from blocks of 2^32,
 * each reserved durably before its first use and never used again after a reopen; so neither an
 * open nor a row pays for them.
 */
final class RowIds {
  private static final int BLOCK_BITS = 32;

  private final LongSupplier reserveBlock;

  /** The next id; at a multiple of the block size, a new block is due. */
  private final AtomicLong next = new AtomicLong();

  RowIds(LongSupplier reserveBlock) {
    this.reserveBlock = reserveBlock;
  }

  long next() {
    while (true) {
      long id = next.get();
      if (isBlockUsedUp(id)) {
        refill();
      } else if (next.compareAndSet(id, id + 1)) {
        return id;
      }
    }
  }

  private synchronized void refill() {
    if (isBlockUsedUp(next.get())) {
      next.set((reserveBlock.getAsLong() << BLOCK_BITS) + 1);
    }
  }

  private static boolean isBlockUsedUp(long id) {
    return Long.numberOfTrailingZeros(id) >= BLOCK_BITS;
  }
}
