package io.softindex.internal.area;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/**
 * A durable area: a run of pages cut into equal slots, with a volatile free list.
 *
 * <p>The free list is a bitmap and a count. Giving sets a bit and then raises the count; taking
 * lowers the count and then clears bits. So whoever has lowered the count finds bits to clear.
 */
public final class Area {
  private static final int DISSOLVED = -1;

  final long start;
  final int sizeClass;
  final int slots;

  /** Whether the area is, or is about to be, in its class's queue of areas with free slots. */
  final AtomicBoolean listed = new AtomicBoolean();

  private final int slotBytes;
  private final long nonce;
  private final AtomicLongArray free;
  private final AtomicInteger available = new AtomicInteger();
  private volatile boolean evacuating;

  /** Creates an area whose slots are all taken. */
  Area(long start, int sizeClass, long nonce) {
    this.start = start;
    this.sizeClass = sizeClass;
    this.nonce = nonce;
    this.slotBytes = SizeClasses.slotBytes(sizeClass);
    this.slots = bytes() / slotBytes;
    this.free = new AtomicLongArray((slots + Long.SIZE - 1) / Long.SIZE);
  }

  public int slotBytes() {
    return slotBytes;
  }

  /** Returns a number that tells this area from any earlier one on the same pages. */
  public long nonce() {
    return nonce;
  }

  int bytes() {
    return SizeClasses.areaBytes(sizeClass);
  }

  long slot(int number) {
    return start + (long) number * slotBytes;
  }

  int available() {
    return Math.max(0, available.get());
  }

  /** Builds the free list from each slot's verdict, before any other thread uses the area. */
  public void recover(LongPredicate isLive) {
    int count = 0;
    for (int word = 0; word < free.length(); word++) {
      long bits = 0;
      for (int i = word * Long.SIZE, end = Math.min(slots, i + Long.SIZE); i < end; i++) {
        bits |= isLive.test(slot(i)) ? 0 : 1L << i;
      }
      free.setRelease(word, bits);
      count += Long.bitCount(bits);
    }
    available.set(count);
  }

  /** Visits each slot that is not on the free list. */
  public void forEachTaken(LongConsumer visitor) {
    for (int i = 0; i < slots; i++) {
      if ((free.get(i / Long.SIZE) & 1L << i) == 0) {
        visitor.accept(slot(i));
      }
    }
  }

  /** Moves up to {@code most} free slots to a list, and returns whether there were any. */
  boolean take(int most, LongList into) {
    int wanted = reserve(most);
    for (int left = wanted, word = 0; left > 0; word = (word + 1) % free.length()) {
      long bits = free.get(word);
      long kept = bits;
      for (int i = 0; i < left && kept != 0; i++) {
        kept &= kept - 1;
      }
      if (kept != bits && free.compareAndSet(word, bits, kept)) {
        // Highest first, so that the list hands them out in the order of the file.
        for (long taken = bits ^ kept; taken != 0; taken ^= Long.highestOneBit(taken), left--) {
          into.add(slot(word * Long.SIZE + 63 - Long.numberOfLeadingZeros(taken)));
        }
      }
    }
    return wanted > 0;
  }

  private int reserve(int most) {
    while (!evacuating) {
      int count = available.get();
      int wanted = Math.min(count, most);
      if (wanted <= 0 || available.compareAndSet(count, count - wanted)) {
        return Math.max(0, wanted);
      }
    }
    return 0;
  }

  void give(long slot) {
    int number = (int) (slot - start) / slotBytes;
    free.getAndAdd(number / Long.SIZE, 1L << number);
    available.incrementAndGet();
  }

  boolean offersSlots() {
    return !evacuating && available.get() > 0;
  }

  void setEvacuating(boolean evacuating) {
    this.evacuating = evacuating;
  }

  /** Takes the area out of use for good, if every slot is free. */
  boolean tryDissolve() {
    return !evacuating && available.compareAndSet(slots, DISSOLVED);
  }
}
