package io.softindex.proof.power;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The simulator proper. It follows a journal, and knows at each moment what is durable and what is
 * merely on its way. A psync secures only the units in its ranges, and only a flush secures a new
 * length: no more than {@link io.softindex.internal.medium.Medium} promises.
 */
final class Device {
  private static final long[] HOLE = new long[Pages.PAGE / Long.BYTES];

  /** How likely a unit is to have arrived whole. Each image draws one, so extremes are common. */
  private static final double[] LUCK = {0, 0.1, 0.5, 0.5, 0.9, 0.98};

  /** The words of a store that fall into one unit. */
  private record Slice(Event.Store store, int from, int to) {}

  private final Hardware hardware;
  private final Pages durable;

  /** By the offset of each unit, its unflushed stores in order. */
  private final Map<Long, List<Slice>> inFlight = new LinkedHashMap<>();

  /** The length at the last flush, and each one since. Beyond the first, blocks may be holes. */
  private final List<Long> lengths = new ArrayList<>();

  private final Set<Long> psyncedInGrowth = new HashSet<>();

  /** The file that comes back if an unflushed truncation is lost, or null. */
  private Device untruncated;

  Device(Hardware hardware, Pages durable) {
    this.hardware = hardware;
    this.durable = durable;
    lengths.add(durable.length());
  }

  Device copy() {
    Device copy = new Device(hardware, durable.copy());
    inFlight.forEach((unit, slices) -> copy.inFlight.put(unit, new ArrayList<>(slices)));
    copy.lengths.clear();
    copy.lengths.addAll(lengths);
    copy.psyncedInGrowth.addAll(psyncedInGrowth);
    copy.untruncated = untruncated;
    return copy;
  }

  Hardware hardware() {
    return hardware;
  }

  /** Returns whether a power loss can leave only one image. */
  boolean isClean() {
    return inFlight.isEmpty() && lengths.size() == 1 && untruncated == null;
  }

  void follow(Event event) {
    if (event instanceof Event.Store store) {
      send(store);
    } else if (event instanceof Event.Psync psync) {
      psync.ranges().forEach(this::secure);
    } else if (event instanceof Event.Resize resize) {
      resize(resize);
    } else if (event instanceof Event.Flush flush) {
      flush(flush.from());
    }
  }

  private void flush(long from) {
    if (from > lengths.get(0)) {
      throw new Violation("The growth before " + from + " is left unflushed under a longer file");
    }
    inFlight.forEach((unit, slices) -> land(slices, unit >= from ? Integer.MAX_VALUE : 0, durable));
    inFlight.keySet().removeIf(unit -> unit >= from);
    lengths.subList(0, lengths.size() - 1).clear();
    psyncedInGrowth.clear();
    untruncated = null;
  }

  private void send(Event.Store store) {
    for (int from = 0, to; from < store.words().length; from = to) {
      long unit = (store.at() + (long) from * Long.BYTES) & -hardware.unit;
      to = (int) Math.min(store.words().length, (unit + hardware.unit - store.at()) / Long.BYTES);
      inFlight.computeIfAbsent(unit, absent -> new ArrayList<>()).add(new Slice(store, from, to));
    }
  }

  private void secure(Event.Range range) {
    long end = range.at() + range.length();
    for (long unit = range.at() & -hardware.unit; unit < end; unit += hardware.unit) {
      List<Slice> slices = inFlight.remove(unit);
      if (slices != null) {
        land(slices, Integer.MAX_VALUE, durable);
      }
      if (unit >= lengths.get(0)) {
        psyncedInGrowth.add(unit);
      }
    }
  }

  private void resize(Event.Resize resize) {
    if (resize.length() < durable.length()) {
      untruncated = copy();
      inFlight.keySet().removeIf(unit -> unit >= resize.length());
      lengths.removeIf(length -> length >= resize.length());
    }
    durable.resize(resize.length(), resize.fill());
    lengths.add(resize.length());
  }

  /** Applies the first so many words of a unit's stores. */
  private static void land(List<Slice> slices, int words, Pages onto) {
    int left = words;
    for (Slice slice : slices) {
      for (int i = slice.from; i < slice.to && left > 0; i++, left--) {
        onto.set(slice.store.at() + (long) i * Long.BYTES, slice.store.words()[i]);
      }
    }
  }

  /** Returns what the next process sees if this one dies now: every store. */
  Pages afterDeath() {
    Pages image = durable.copy();
    inFlight.values().forEach(slices -> land(slices, Integer.MAX_VALUE, image));
    return image;
  }

  /** Returns one of the images that a power loss could leave now. */
  Pages afterPowerLoss(SplittableRandom random) {
    if (untruncated != null && random.nextBoolean()) {
      return untruncated.afterPowerLoss(random);
    }
    double luck = LUCK[random.nextInt(LUCK.length)];
    Pages image = durable.copy();
    punchHoles(image, luck, random);
    inFlight.forEach(
        (unit, slices) -> {
          int words = random.nextDouble() < luck ? Integer.MAX_VALUE : prefix(slices, random);
          if (words > 0) {
            refill(unit, image);
            land(slices, words, image);
          }
        });
    image.resize(lengths.get(random.nextInt(lengths.size())), 0);
    return image;
  }

  private static int prefix(List<Slice> slices, SplittableRandom random) {
    if (random.nextBoolean()) {
      return 0;
    }
    int words = 0;
    for (Slice slice : slices) {
      words += slice.to - slice.from;
    }
    return random.nextInt(words);
  }

  /** Unflushed growth reads as zeros where its filling has not arrived: mostly in whole pages. */
  private void punchHoles(Pages image, double luck, SplittableRandom random) {
    for (long page = lengths.get(0); page < image.length(); page += Pages.PAGE) {
      if (random.nextDouble() >= luck) {
        image.share(page, HOLE);
        if (random.nextInt(16) == 0) {
          for (long unit = page; unit < page + Pages.PAGE; unit += hardware.unit) {
            if (random.nextBoolean()) {
              refill(unit, image);
            }
          }
        }
      }
    }
    psyncedInGrowth.forEach(unit -> refill(unit, image));
  }

  private void refill(long unit, Pages image) {
    if (unit >= lengths.get(0)) {
      for (long at = unit; at < unit + hardware.unit; at += Long.BYTES) {
        image.set(at, durable.get(at));
      }
    }
  }
}
