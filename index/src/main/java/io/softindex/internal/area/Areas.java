package io.softindex.internal.area;

import io.softindex.StoreFullException;
import io.softindex.internal.Mixer;
import io.softindex.internal.medium.Medium;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The durable areas of a file: carves them from free pages, dissolves them again, and extends the
 * file. Only extending takes a lock.
 *
 * <p>The paper's persistent list of areas is here a table in each window. The word for an area's
 * first page holds a 40-bit nonce above an 8-bit size class; every other word is blank.
 */
final class Areas {
  private static final long SMALLEST_GROWTH = 256 << 10;

  /** Keeps one extension short, until the file is so large that the steps would be too many. */
  private static final long USUAL_GROWTH = 2 << 20;

  private static final long MOST_CARVED = 1 << 20;

  private final Medium medium;
  private final Persistence persistence;
  private final FileHeader header;
  private final AtomicLong nonces;
  private final ReentrantLock growth = new ReentrantLock();

  /** Pages from here on have held nothing since growth blanked them. */
  private final AtomicLong virginFrom = new AtomicLong();

  private volatile Window[] windows = {};
  private volatile long length;

  Areas(Medium medium, Persistence persistence, FileHeader header, long seed) {
    this.medium = medium;
    this.persistence = persistence;
    this.header = header;
    this.nonces = new AtomicLong(Mixer.mix(seed));
  }

  long length() {
    return length;
  }

  Area areaOf(long slot) {
    return windows[Layout.window(slot)].areaAt(Layout.page(slot));
  }

  long freePageBytes() {
    return Arrays.stream(windows).mapToLong(Window::freePageCount).sum() * Layout.PAGE;
  }

  /** Reads the area tables, and returns the areas with all their slots taken. */
  List<Area> load(Findings findings) {
    length = header.usableLength();
    virginFrom.set(length);
    addWindows(length);
    boolean mayBeMixed = header.ending() == Ending.DIED_IN_PROCESS;
    List<Area> found = new ArrayList<>();
    for (int window = 0; window < windows.length; window++) {
      long end = Math.min(length, Layout.address(window + 1, 0));
      long freeFrom = Layout.address(window, Layout.RESERVED_PAGES);
      for (int page = 0; page < Layout.PAGES_PER_WINDOW; page++) {
        long start = Layout.address(window, page);
        long entry = Layout.tableEntry(start);
        long word = medium.getLong(entry);
        if (word == Seal.BLANK) {
          continue;
        }
        Area area = decode(start, word);
        if (area != null && start >= freeFrom && start + area.bytes() <= end) {
          freePages(freeFrom, start);
          freeFrom = start + area.bytes();
          assign(area, area);
          found.add(area);
        } else if (mayBeMixed && (word == 0 || Seal.isIntact(word))) {
          findings.torn(entry); // From another moment than its neighbours, or never written.
        } else {
          findings.damage(entry, "the area at offset " + start + " is unreadable, with its rows");
        }
      }
      freePages(freeFrom, end);
    }
    return found;
  }

  private static @Nullable Area decode(long start, long word) {
    int sizeClass = (int) Seal.content(word) & 0xFF;
    return Seal.isIntact(word) && sizeClass >= 1 && sizeClass <= SizeClasses.LAST
        ? new Area(start, sizeClass, Seal.content(word) >>> 8)
        : null;
  }

  /**
   * Makes new areas with all their slots free: none if no run of pages will hold one, and as a rule
   * one. A large file that is filling new pages gets several for the one psync.
   */
  List<Area> carve(int sizeClass) {
    List<Area> carved = new ArrayList<>();
    for (Area area; (area = takePages(sizeClass)) != null; ) {
      carved.add(area);
      boolean virgin = blank(area);
      medium.putLongRelease(
          Layout.tableEntry(area.start), Seal.seal(area.nonce() << 8 | sizeClass));
      if (!virgin || (carved.size() + 1L) * area.bytes() > Math.min(length / 16, MOST_CARVED)) {
        break;
      }
    }
    if (!carved.isEmpty()) {
      psyncEntries(carved);
    }
    for (Area area : carved) {
      assign(area, area);
      area.recover(slot -> false);
    }
    return carved;
  }

  private @Nullable Area takePages(int sizeClass) {
    Window[] all = windows;
    for (int window = 0; window < all.length; window++) {
      int page = all[window].takeRun(SizeClasses.areaBytes(sizeClass) / Layout.PAGE);
      if (page != Window.NO_RUN) {
        long nonce = Mixer.mix(nonces.incrementAndGet()) >>> 24;
        return new Area(Layout.address(window, page), sizeClass, nonce);
      }
    }
    return null;
  }

  /**
   * Durably, before the area is registered: else old user bytes could pass for records. Returns
   * whether growth had done so already.
   */
  private boolean blank(Area area) {
    if (area.start >= virginFrom.getAndAccumulate(area.start + area.bytes(), Math::max)) {
      return true;
    }
    for (int i = 0; i < area.slots; i++) {
      medium.putLong(area.slot(i), Seal.BLANK);
    }
    persistence.psync(area.start, area.bytes());
    return false;
  }

  /** Entries of one window are one range, which on a disk spares the rest of the file a flush. */
  private void psyncEntries(List<Area> changed) {
    LongSummaryStatistics entries =
        changed.stream().mapToLong(area -> Layout.tableEntry(area.start)).summaryStatistics();
    if (Layout.window(entries.getMin()) == Layout.window(entries.getMax())) {
      persistence.psync(entries.getMin(), (int) (entries.getMax() - entries.getMin()) + Long.BYTES);
    } else {
      persistence.psync(
          to -> changed.forEach(a -> to.visit(Layout.tableEntry(a.start), Long.BYTES)));
    }
  }

  /** Returns the pages of areas that are out of use, once their entries are durably gone. */
  void dissolve(List<Area> empty) {
    for (Area area : empty) {
      medium.putLongRelease(Layout.tableEntry(area.start), Seal.BLANK);
    }
    psyncEntries(empty);
    for (Area area : empty) {
      assign(area, null);
      freePages(area.start, area.start + area.bytes());
    }
  }

  private void assign(Area pages, @Nullable Area owner) {
    windows[Layout.window(pages.start)].assign(
        Layout.page(pages.start), pages.bytes() / Layout.PAGE, owner);
  }

  private void freePages(long from, long to) {
    if (from < to) {
      windows[Layout.window(from)].freeRun(Layout.page(from), (int) (to - from) / Layout.PAGE);
    }
  }

  /**
   * Extends the file, unless another thread has done so since its length was {@code seen}.
   *
   * @param needed the bytes of the area that found no room
   */
  void grow(long seen, int needed) {
    long step = Math.max(Math.min(seen / 8, USUAL_GROWTH), Math.max(seen / 256, SMALLEST_GROWTH));
    growth.lock();
    try {
      if (length == seen) {
        try {
          long end = endAfter(Math.max(needed, step & -(4L * Layout.PAGE)));
          extendTo(end < Medium.HUGE_PAGES_FROM ? end : roundUp(end, Medium.HUGE_PAGE));
        } catch (StoreFullException e) {
          extendTo(endAfter(needed));
        }
      }
    } finally {
      growth.unlock();
    }
  }

  private static long roundUp(long length, int unit) {
    return (length + unit - 1) & -unit;
  }

  private long firstNewPage() {
    return Math.max(length, Layout.address(Layout.window(length), Layout.RESERVED_PAGES));
  }

  /** Returns the length that gives this many more bytes of pages, or else fills the window. */
  private long endAfter(long bytes) {
    return Math.min(firstNewPage() + bytes, Layout.address(Layout.window(length) + 1, 0));
  }

  private void extendTo(long to) {
    if (to > Layout.MAX_LENGTH) {
      throw new StoreFullException(
          medium.name() + " has reached the limit of 1 TiB; remove entries or use a second store",
          new IndexOutOfBoundsException(to));
    }
    medium.grow(to, Seal.BLANK);
    persistence.flushGrowth(length);
    header.setLength(to);
    header.psync();
    addWindows(to);
    freePages(firstNewPage(), to);
    length = to;
  }

  private void addWindows(long newLength) {
    Window[] more = Arrays.copyOf(windows, Layout.windowCount(newLength));
    for (int i = windows.length; i < more.length; i++) {
      more[i] = new Window();
    }
    windows = more;
  }
}
