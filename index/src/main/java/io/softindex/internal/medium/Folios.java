package io.softindex.internal.medium;

import io.softindex.Durability;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Linux caches a file in folios as large as the writes that filled it, and writes a folio back
 * whole. Small ones make {@code msync} ten times cheaper. Huge ones are mapped as huge pages, which
 * spares a lookup in a large file its page fault and its walk of the page tables. So the durability
 * chooses. None of this bears on what the file holds.
 */
final class Folios {
  /** The kernel grants a request to read this much whole, wherever its read-ahead is large. */
  private static final int STEP = 1 << 20;

  static final int SMALL = 4 << 10;

  /** A small file gains nothing from huge folios, and its flushes would pay for them. */
  static final int MODEST = 64 << 10;

  private Folios() {}

  /** Returns the size of the writes that should fill a new part of the file. */
  static int fillBytes(Durability durability, long from) {
    if (durability == Durability.SYNC) {
      return SMALL;
    }
    return from < Medium.HUGE_PAGES_FROM ? MODEST : Medium.HUGE_PAGE;
  }

  /**
   * Reads the start of a file into small folios, by asking for each part before touching it. Left
   * to page faults, the kernel would read ahead into ever larger ones.
   */
  static void loadSmall(MappedByteBuffer[] windows, long length) {
    for (long at = 0; at < length; at += STEP) {
      slice(windows, at, (int) Math.min(STEP, length - at)).load();
    }
  }

  /**
   * Evicts the huge folios of a flushed file. Java cannot ask for that, but a direct write evicts
   * the folio that it hits; so one block of each is written again, with the bytes that it has.
   */
  static void evictHuge(LockedFile file, MappedByteBuffer[] windows, long length)
      throws IOException {
    FileChannel direct = file.openDirect(SMALL);
    if (direct != null) {
      ByteBuffer block = ByteBuffer.allocateDirect(2 * SMALL).alignedSlice(SMALL);
      for (long at = Medium.HUGE_PAGES_FROM; at < length; at += Medium.HUGE_PAGE) {
        direct.write(block.clear().put(slice(windows, at, SMALL)).flip(), at);
      }
    }
  }

  private static MappedByteBuffer slice(MappedByteBuffer[] windows, long at, int bytes) {
    return windows[(int) (at / Medium.WINDOW)].slice((int) (at % Medium.WINDOW), bytes);
  }
}
