package io.softindex.internal.area;

import io.softindex.StoreFullException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds free slots for lanes that have run out. In order of cost, it
 *
 * <ol>
 *   <li>takes slots from an area of the right size,
 *   <li>carves a new area from free pages,
 *   <li>gathers what the lanes hoard, and dissolves empty areas of any size into free pages,
 *   <li>has half-empty areas evacuated, if much of the file lies in them,
 *   <li>extends the file.
 * </ol>
 */
public final class Allocator {
  private static final long SMALLEST_FILE_TO_EVACUATE = 1 << 20;

  /** A descheduled writer holds up reclamation. Waiting this long for it beats a larger file. */
  private static final int STRAGGLER_NAPS = 100;

  /** Evacuating and dissolving wait for the disk. To grow meanwhile would undo their gain. */
  private static final int ROOM_MAKER_NAPS = 2000;

  private static final int MOST_EVACUATIONS = 2;
  private static final long NAP_NANOS = 1_000_000;

  private final Areas areas;

  /** For each size class, the areas that have free slots. */
  private final List<Queue<Area>> offering =
      Stream.<Queue<Area>>generate(ConcurrentLinkedQueue::new).limit(SizeClasses.LAST + 1).toList();

  /** How many threads hold empty areas whose pages are not free yet. */
  private final AtomicInteger dissolvers = new AtomicInteger();

  private final AtomicReference<@Nullable Thread> evacuator = new AtomicReference<>();
  private volatile Runnable evacuation = () -> {};

  Allocator(Areas areas) {
    this.areas = areas;
  }

  /** Sets what a writer runs, one at a time and unpinned, rather than extend a fragmented file. */
  public void onFragmentation(Runnable evacuation) {
    this.evacuation = evacuation;
  }

  public Area areaOf(long slot) {
    return areas.areaOf(slot);
  }

  /** Puts a slot that no thread can reach on its area's free list. */
  public void give(long slot) {
    Area area = areas.areaOf(slot);
    area.give(slot);
    offer(area);
  }

  void offer(Area area) {
    if (area.offersSlots() && !area.listed.get() && area.listed.compareAndSet(false, true)) {
      offering.get(area.sizeClass).add(area);
    }
  }

  private void withdraw(Area area) {
    if (offering.get(area.sizeClass).remove(area)) {
      area.listed.set(false);
      offer(area); // A slot may have come back meanwhile.
    }
  }

  /** Adds at least one slot to a list, if that can be done without touching the medium. */
  boolean take(int sizeClass, int most, LongList into) {
    for (Area area; (area = offering.get(sizeClass).peek()) != null; withdraw(area)) {
      if (area.take(most, into)) {
        return true;
      }
    }
    return false;
  }

  /** Adds at least one slot to a list of the lane's, which must not be pinned. */
  void provide(Lane lane, int sizeClass, int most, LongList into) {
    int napsForRoomMakers = 0;
    int napsForStragglers = 0;
    int evacuations = 0;
    while (true) {
      long length = areas.length();
      boolean roomWasComing = othersAreMakingRoom(); // They may finish during the search.
      if (takeOrCarve(sizeClass, most, into)) {
        return;
      }
      long inLimbo = lane.gatherFromAll();
      if (take(sizeClass, most, into)) {
        return;
      }
      dissolveEmptyAreas();
      if (takeOrCarve(sizeClass, most, into)) {
        return;
      }
      // A few retired slots are enough to keep the areas of an evacuation from dissolving.
      boolean limboMatters = inLimbo > (evacuations > 0 ? 0 : Math.max(length / 8, 1 << 20));
      if (isEvacuatingThread()) {
        throw new StoreFullException(
            "An evacuation does not extend the file", new IndexOutOfBoundsException(length));
      } else if (((roomWasComing || othersAreMakingRoom()) && napsForRoomMakers++ < ROOM_MAKER_NAPS)
          || (limboMatters && napsForStragglers++ < STRAGGLER_NAPS)) {
        LockSupport.parkNanos(NAP_NANOS);
      } else if (evacuations < MOST_EVACUATIONS && tryEvacuation(length)) {
        evacuations++;
      } else {
        areas.grow(length, SizeClasses.areaBytes(sizeClass));
      }
    }
  }

  private boolean othersAreMakingRoom() {
    return evacuator.get() != null || dissolvers.get() > 0;
  }

  /** Returns whether an evacuation was worth while; if so, this thread or another took it on. */
  private boolean tryEvacuation(long length) {
    if (length < SMALLEST_FILE_TO_EVACUATE || evacuableBytes() <= length / 6) {
      return false;
    }
    if (evacuator.compareAndSet(null, Thread.currentThread())) {
      try {
        evacuation.run();
      } finally {
        evacuator.set(null);
      }
    }
    return true;
  }

  boolean isEvacuatingThread() {
    return Thread.currentThread().equals(evacuator.get());
  }

  private boolean takeOrCarve(int sizeClass, int most, LongList into) {
    if (take(sizeClass, most, into)) {
      return true;
    }
    List<Area> carved = areas.carve(sizeClass);
    if (carved.isEmpty()) {
      return false;
    }
    carved.get(0).take(most, into);
    carved.forEach(this::offer);
    return true;
  }

  private void dissolveEmptyAreas() {
    List<Area> empty = new ArrayList<>();
    try {
      for (Queue<Area> queue : offering) {
        for (var areasOfClass = queue.iterator(); areasOfClass.hasNext(); ) {
          Area area = areasOfClass.next();
          if (area.tryDissolve()) {
            empty.add(area);
            if (empty.size() == 1) {
              dissolvers.incrementAndGet();
            }
            areasOfClass.remove();
          }
        }
      }
      if (!empty.isEmpty()) {
        areas.dissolve(empty);
      }
    } finally {
      if (!empty.isEmpty()) {
        dissolvers.decrementAndGet();
      }
    }
  }

  private long freeSlots(int sizeClass) {
    long count = 0;
    for (Area area : offering.get(sizeClass)) {
      count += area.available();
    }
    return count;
  }

  /** Returns the bytes of the areas that packing each class tightly would empty. */
  private long evacuableBytes() {
    long bytes = 0;
    for (int sizeClass = 1; sizeClass <= SizeClasses.LAST; sizeClass++) {
      long free = freeSlots(sizeClass) * SizeClasses.slotBytes(sizeClass);
      bytes += free - free % SizeClasses.areaBytes(sizeClass);
    }
    return bytes;
  }

  /** Returns the bytes in free pages and on the areas' free lists. */
  public long freeBytes() {
    long bytes = areas.freePageBytes();
    for (int sizeClass = 1; sizeClass <= SizeClasses.LAST; sizeClass++) {
      bytes += freeSlots(sizeClass) * SizeClasses.slotBytes(sizeClass);
    }
    return bytes;
  }

  /**
   * Stops allocation in the emptiest areas, as many as the other areas of their sizes have room to
   * take in, and returns them.
   *
   * @param mostBytes a bound on the occupied bytes in the chosen areas
   */
  public List<Area> beginEvacuation(long mostBytes) {
    record Candidate(Area area, long occupiedBytes) {}
    List<Candidate> candidates = new ArrayList<>();
    long[] room = new long[SizeClasses.LAST + 1];
    for (Queue<Area> queue : offering) {
      for (Area area : queue) {
        int free = area.available();
        room[area.sizeClass] += free;
        candidates.add(new Candidate(area, (long) (area.slots - free) * area.slotBytes()));
      }
    }
    candidates.sort(Comparator.comparingDouble(c -> (double) c.occupiedBytes / c.area.bytes()));
    List<Area> chosen = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Area area = candidate.area;
      if (room[area.sizeClass] >= area.slots && candidate.occupiedBytes <= mostBytes) {
        room[area.sizeClass] -= area.slots;
        mostBytes -= candidate.occupiedBytes;
        area.setEvacuating(true);
        chosen.add(area);
      }
    }
    return chosen;
  }

  public void endEvacuation(Area area) {
    area.setEvacuating(false);
    offer(area);
  }
}
