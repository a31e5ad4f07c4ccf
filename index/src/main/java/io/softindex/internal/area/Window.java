package io.softindex.internal.area;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The volatile map of one window: which pages are free, and which area each other page is in. */
final class Window {
  static final int NO_RUN = -1;

  /** Copied on write, so that one CAS takes a whole run. */
  private final AtomicReference<BitSet> freePages = new AtomicReference<>(new BitSet());

  /** Plain accesses suffice: a thread learns of a slot only after its area was entered here. */
  private final @Nullable Area[] areas = new Area[Layout.PAGES_PER_WINDOW];

  Area areaAt(int page) {
    return Objects.requireNonNull(areas[page]);
  }

  void assign(int firstPage, int pages, @Nullable Area area) {
    Arrays.fill(areas, firstPage, firstPage + pages, area);
  }

  /** Takes the first run of free pages that is long enough, and returns where it starts. */
  int takeRun(int pages) {
    while (true) {
      BitSet free = freePages();
      int first = free.nextSetBit(0);
      while (first >= 0 && free.nextClearBit(first) - first < pages) {
        first = free.nextSetBit(free.nextClearBit(first));
      }
      if (first < 0) {
        return NO_RUN;
      }
      BitSet rest = copyOf(free);
      rest.clear(first, first + pages);
      if (freePages.compareAndSet(free, rest)) {
        return first;
      }
    }
  }

  void freeRun(int firstPage, int pages) {
    freePages.updateAndGet(
        free -> {
          BitSet more = copyOf(free);
          more.set(firstPage, firstPage + pages);
          return more;
        });
  }

  private BitSet freePages() {
    return Objects.requireNonNull(freePages.get());
  }

  int freePageCount() {
    return freePages().cardinality();
  }

  /** {@link BitSet#clone} may write to the original, which other threads are reading. */
  private static BitSet copyOf(BitSet pages) {
    return BitSet.valueOf(pages.toLongArray());
  }
}
