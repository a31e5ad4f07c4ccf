package io.softindex.internal.area;

import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * What the paper keeps per thread: an epoch, free lists and retired slots. A thread holds a lane
 * for one operation only, so threads that come and go leave nothing behind.
 *
 * <p>While a lane is pinned, no slot that its holder can reach is reused. {@link #allocate} may
 * lift the pin for a moment, so call it before looking at any shared slot.
 */
public final class Lane implements AutoCloseable {
  /** Both are above every epoch, so that neither holds up reclamation. */
  private static final long IDLE = Long.MAX_VALUE;

  private static final long UNPINNED = Long.MAX_VALUE - 1;

  // The words that other threads read, with a padding of two cache lines on either side.
  private static final int STATE = 16;
  private static final int REPLACED = 17;
  private static final int REPLACEMENT = 18;
  private static final int LIMBO_BYTES = 19;
  private static final int WORDS = 36;

  private static final int MOST_CACHED_SLOTS = 128;
  private static final int MOST_CACHED_BYTES = 64 << 10;
  private static final int RETIRE_BATCH_BYTES = 128 << 10;

  private final AtomicLongArray shared = new AtomicLongArray(WORDS);
  private final int number;
  private final Lanes lanes;
  private final Allocator allocator;

  // The rest belongs to the holder.
  private final @Nullable LongList[] caches = new LongList[SizeClasses.LAST + 1];
  private final byte[] twoWords = new byte[2 * Long.BYTES];
  private LongList retired = new LongList();
  private LongList waiting = new LongList();
  private long waitingEpoch;
  private long retiredWeight;
  private int gatheringsSeen;

  Lane(int number, Lanes lanes, Allocator allocator) {
    this.number = number;
    this.lanes = lanes;
    this.allocator = allocator;
    shared.set(STATE, IDLE);
  }

  public int number() {
    return number;
  }

  /** Returns scratch space for the holder, which spares a write of longs its only allocation. */
  public byte[] twoWords() {
    return twoWords;
  }

  boolean tryEnter(long epoch) {
    return shared.compareAndSet(STATE, IDLE, epoch);
  }

  void leave() {
    shared.setRelease(STATE, IDLE);
  }

  boolean isIdle() {
    return shared.get(STATE) == IDLE;
  }

  boolean isPinnedAtOrBefore(long epoch) {
    return shared.get(STATE) <= epoch;
  }

  /** Lets reclamation go on while the holder does something slow that touches no shared slot. */
  public void unpin() {
    shared.setRelease(STATE, UNPINNED);
  }

  /** Tells helpers which slots the holder's replacement is about; a cell has room for only one. */
  public void announce(long replaced, long replacement) {
    shared.setRelease(REPLACED, replaced);
    shared.setRelease(REPLACEMENT, replacement);
  }

  public long replaced() {
    return shared.getAcquire(REPLACED);
  }

  public long replacement() {
    return shared.getAcquire(REPLACEMENT);
  }

  /** Returns a slot of at least this many bytes, which recovery would take for free. */
  public long allocate(int bytes) {
    int sizeClass = SizeClasses.of(bytes);
    LongList cache = cache(sizeClass);
    if (cache.isEmpty()) {
      refill(sizeClass, cache);
    }
    return cache.removeLast();
  }

  private void refill(int sizeClass, LongList cache) {
    int most =
        lanes.sharePages() ? 1 : Math.max(1, cacheLimit(SizeClasses.slotBytes(sizeClass)) / 2);
    if (!allocator.take(sizeClass, most, cache)) {
      unpin();
      LongList provided = new LongList(); // Not the cache itself, which a gathering empties.
      allocator.provide(this, sizeClass, most, provided);
      for (int i = 0; i < provided.size(); i++) {
        cache.add(provided.get(i));
      }
      shared.set(STATE, lanes.epoch());
    }
  }

  /** Takes back a slot that no other thread can reach. */
  public void free(long slot) {
    free(slot, allocator.areaOf(slot));
  }

  private void free(long slot, Area area) {
    LongList cache = cache(area.sizeClass);
    if (cache.size() < cacheLimit(area.slotBytes())) {
      cache.add(slot);
    } else {
      allocator.give(slot);
    }
  }

  /** Takes back a slot that has just been unlinked, once no slow helper can touch it. */
  public void retire(long slot) {
    int bytes = allocator.areaOf(slot).slotBytes();
    retired.add(slot);
    retiredWeight += Math.max(bytes, RETIRE_BATCH_BYTES / lanes.retireBatch());
    shared.setRelease(LIMBO_BYTES, shared.getPlain(LIMBO_BYTES) + bytes);
  }

  private LongList cache(int sizeClass) {
    LongList cache = caches[sizeClass];
    if (cache == null) {
      cache = new LongList();
      caches[sizeClass] = cache;
    }
    return cache;
  }

  private static int cacheLimit(int slotBytes) {
    return slotBytes <= MOST_CACHED_BYTES / MOST_CACHED_SLOTS
        ? MOST_CACHED_SLOTS
        : MOST_CACHED_BYTES / slotBytes;
  }

  /** Ends the operation. */
  @Override
  public void close() {
    try {
      if (retiredWeight >= RETIRE_BATCH_BYTES) {
        unpin();
        reclaim();
      }
    } finally {
      leave();
    }
  }

  /** Frees the retired slots whose grace period is over, and starts one for the others. */
  private void reclaim() {
    retiredWeight = 0;
    freeWaiting();
    if (waiting.isEmpty() && !retired.isEmpty()) {
      LongList emptied = waiting;
      waiting = retired;
      retired = emptied;
      waitingEpoch = lanes.endEpoch();
      freeWaiting();
    }
    if (gatheringsSeen != lanes.gatherings()) {
      gatheringsSeen = lanes.gatherings();
      emptyCaches();
    }
  }

  private void freeWaiting() {
    if (!waiting.isEmpty() && lanes.allHaveLeft(waitingEpoch)) {
      long bytes = 0;
      while (!waiting.isEmpty()) {
        long slot = waiting.removeLast();
        Area area = allocator.areaOf(slot);
        bytes += area.slotBytes();
        free(slot, area);
      }
      waiting.clear();
      shared.setRelease(LIMBO_BYTES, shared.getPlain(LIMBO_BYTES) - bytes);
    }
  }

  private void emptyCaches() {
    for (LongList cache : caches) {
      while (cache != null && !cache.isEmpty()) {
        allocator.give(cache.removeLast());
      }
    }
  }

  /**
   * Returns to the areas what this lane and all idle ones hold; busy ones follow when they next
   * reclaim. This lane must not be pinned.
   *
   * @return the bytes that are retired and cannot be reused yet
   */
  long gatherFromAll() {
    long inLimbo = 0;
    for (Lane lane : lanes.beginGathering()) {
      if (lane == this) {
        reclaim();
      } else if (lane.tryEnter(UNPINNED)) {
        try {
          lane.reclaim();
        } finally {
          lane.leave();
        }
      }
      inLimbo += lane.shared.get(LIMBO_BYTES);
    }
    return inLimbo;
  }
}
