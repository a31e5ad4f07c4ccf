package io.softindex.internal.area;

import io.softindex.Durability;
import io.softindex.StoreFormatException;
import io.softindex.internal.Logs;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Medium;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One session with a file of durable areas, whatever their slots hold.
 *
 * <ol>
 *   <li>The constructor creates the file if need be, and reads its header and area tables.
 *   <li>The owner {@linkplain #scan scans} the areas, says which slots are live, and notes repairs
 *       and damage in the {@link #findings}.
 *   <li>{@link #start} refuses a damaged file. Else it repairs it and lets writes in.
 *   <li>{@link #close} marks the end as clean.
 * </ol>
 */
public final class Storage {
  /** Fewer areas than this are scanned sooner than a second thread starts. */
  private static final int AREAS_WORTH_THREADS = 64;

  private final Medium medium;
  private final @Nullable Durability durability;
  private final Persistence persistence;
  private final FileHeader header;
  private final Findings findings;
  private final Areas areas;
  private final Allocator allocator;
  private final Lanes lanes;
  private final Ending lastEnding;
  private final int lastStamp;
  private List<Area> found;
  private boolean writing;

  /**
   * Reads the file's structure. If this throws, the caller still has to close the medium.
   *
   * @param durability that of the writes to come, or null to leave the file unchanged
   */
  public Storage(Medium medium, @Nullable Durability durability, Content content, Tuning tuning) {
    this.medium = medium;
    this.durability = durability;
    persistence = new Persistence(medium, durability);
    header = new FileHeader(medium, persistence);
    findings = new Findings(medium.name());
    if (header.awaitsCreation()) {
      if (durability == null) {
        throw new StoreFormatException(
            medium.name() + " is empty, not a soft-index file. Open it for writing to create one");
      }
      header.create(content);
    }
    header.verify(content, findings);
    if (persistence.writesBackPages()) {
      medium.cacheInSmallPages(header.usableLength());
    }
    lastEnding = header.ending();
    lastStamp = header.stamp();
    areas = new Areas(medium, persistence, header, tuning.seed());
    found = areas.load(findings);
    allocator = new Allocator(areas);
    lanes = new Lanes(medium.name(), allocator, persistence, tuning.retireBatch());
  }

  public Medium medium() {
    return medium;
  }

  public Persistence persistence() {
    return persistence;
  }

  public FileHeader header() {
    return header;
  }

  public Findings findings() {
    return findings;
  }

  public Allocator allocator() {
    return allocator;
  }

  public Lanes lanes() {
    return lanes;
  }

  public Ending lastEnding() {
    return lastEnding;
  }

  /** Returns the stamp of the session before this one. */
  public int lastStamp() {
    return lastStamp;
  }

  /** Returns the stamp of this session. */
  public int stamp() {
    return lastStamp % FileHeader.LAST_STAMP + 1;
  }

  /** Visits every area found at open, on all cores. */
  public void scan(Consumer<Area> visitor) {
    (found.size() < AREAS_WORTH_THREADS ? found.stream() : found.parallelStream()).forEach(visitor);
  }

  /** Catches what checksums cannot: a slot overwritten with the image of a free one. */
  public void verifyLiveSlots(long count) {
    if (lastEnding == Ending.CLOSED && findings.isSound() && count != header.liveSlots()) {
      findings.damage(0, "the file has " + count + " records and had " + header.liveSlots());
    }
  }

  /** Ends recovery. Each step can be repeated, so a crash in here needs no care of its own. */
  public void start() {
    findings.requireSound();
    found.forEach(allocator::offer);
    found = List.of();
    if (durability == null) {
      flushIfPossible();
      return;
    }
    if (medium.length() > areas.length()) {
      medium.truncate(areas.length());
    }
    // We may have read what a dead process never flushed. It must be durable before anyone sees
    // it, and before a repair that relies on it: a replaced record goes only after its successor.
    persistence.flush();
    if (findings.applyTo(medium) || lastEnding != Ending.CLOSED) {
      header.setLength(areas.length());
      header.raiseFlushedLength(areas.length());
      persistence.flush();
    }
    if (persistence.writesBackPages() && header.wasUsedWithoutPsyncs()) {
      medium.evictHugePages();
      medium.cacheInSmallPages(header.usableLength());
    }
    header.setSession(
        stamp(), durability == Durability.SYNC ? Ending.DIED_IN_SYNC : Ending.DIED_IN_PROCESS);
    persistence.flush();
    writing = true;
    lanes.open();
  }

  private void flushIfPossible() {
    try {
      if (lastEnding != Ending.CLOSED) {
        medium.flush();
      }
    } catch (UncheckedIOException e) {
      // Read-only file systems refuse the call, and have nothing to flush.
      Logs.of(Storage.class).warn("Cannot flush {}", medium.name(), e);
    }
  }

  /** Makes every write so far durable. */
  public void sync() {
    if (!lanes.isReadOnly()) {
      try (Lane lane = lanes.enter()) {
        lane.unpin();
        flushWithLength();
      }
    }
  }

  private void flushWithLength() {
    long length = areas.length();
    persistence.flush();
    header.raiseFlushedLength(length);
  }

  /**
   * Waits for the writes under way, and releases the medium.
   *
   * @param liveSlots asked once writes have stopped, for {@link #verifyLiveSlots} at the next open
   */
  public void close(LongSupplier liveSlots) {
    if (!lanes.close()) {
      return;
    }
    try (medium) {
      long live = liveSlots.getAsLong();
      if (writing && !persistence.hasFailed()) {
        header.setLiveSlots(live);
        flushWithLength();
        header.setSession(stamp(), Ending.CLOSED);
        persistence.flush();
      }
    }
  }
}
