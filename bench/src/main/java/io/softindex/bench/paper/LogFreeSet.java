package io.softindex.bench.paper;

import io.softindex.Durability;
import io.softindex.internal.Mixer;
import io.softindex.internal.Tuning;
import io.softindex.internal.area.Content;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.Lanes;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;
import io.softindex.sets.DurableSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * The paper's baseline: the log-free list and hash table of David et al. They are Harris's lists
 * with every link durable, so recovery is a walk from the buckets. One bucket makes the list.
 *
 * <pre>
 *  0                      8       16      24
 * +----------------------+-------+-------+--------+
 * | next | dirty | mark  | key   | value | unused |
 * +----------------------+-------+-------+--------+
 * </pre>
 *
 * <p>A link changes by link-and-persist: CAS it in as dirty, psync it, CAS the dirty bit away. A
 * thread that depends on a dirty link takes the last two steps itself. An insert persists its node
 * and then the link to it; a remove persists the mark and then the link around it.
 *
 * <p>A link is changed only once it, and the link to its node, are durable. The durable list
 * therefore differs from the one in use only by changes still under way, none of which builds on
 * another, and an operation need persist only the links next to its key.
 *
 * <p>A link's place is its node's address or, if negative, the complement of its offset among the
 * buckets. The nodes use the same areas, lanes and slot size as the other sets.
 */
final class LogFreeSet implements DurableSet {
  private static final int NODE_BYTES = 32;
  private static final int KEY = 8;
  private static final int VALUE = 16;

  private static final long END = 0;
  private static final long MARK = 1;
  private static final long DIRTY = 2;

  private final Medium nodes;
  private final Medium heads;
  private final long buckets;
  private final Storage storage;
  private final Lanes lanes;

  /** Creates or recovers a set. Its number of buckets must be the same each time. */
  LogFreeSet(Medium nodes, Medium heads, int buckets, Tuning tuning) {
    this.nodes = nodes;
    this.heads = heads;
    this.buckets = buckets;
    this.storage = new Storage(nodes, Durability.SYNC, Content.LOG_FREE, tuning);
    this.lanes = storage.lanes();
    heads.grow((long) buckets * Long.BYTES, END);
    heads.flush();
    Set<Long> reachable = new HashSet<>();
    forEachLinked(reachable::add);
    storage.scan(area -> area.recover(reachable::contains));
    storage.start();
  }

  private long head(long key) {
    return ~((((Mixer.mix(key) >>> 32) * buckets) >>> 32) * Long.BYTES);
  }

  private static long target(long link) {
    return link & ~(MARK | DIRTY);
  }

  private long key(long node) {
    return nodes.getLong(node + KEY);
  }

  @Override
  public boolean contains(long key) {
    Lane pinned = lanes.beginLookup();
    try {
      return lookUp(key) != END;
    } finally {
      lanes.endLookup(pinned);
    }
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    Lane pinned = lanes.beginLookup();
    try {
      long node = lookUp(key);
      return node == END ? fallback : nodes.getLong(node + VALUE);
    } finally {
      lanes.endLookup(pinned);
    }
  }

  /** A key that is not found needs no psync: its mark was durable before it was unlinked. */
  private long lookUp(long key) {
    long pred = head(key);
    long curr = target(heads.getLongAcquire(~pred));
    while (curr != END && key(curr) < key) {
      pred = curr;
      curr = target(nodes.getLongAcquire(curr));
    }
    if (curr == END || key(curr) != key) {
      return END;
    }
    durableLink(pred);
    return (durableLink(curr) & MARK) == 0 ? curr : END;
  }

  @Override
  public boolean insert(long key, long value) {
    try (Lane lane = lanes.enter()) {
      long node = lane.allocate(NODE_BYTES); // First, since it may lift the pin.
      while (true) {
        Window at = find(lane, key);
        if (at.found) {
          lane.free(node);
          durableLink(at.pred);
          return false;
        }
        nodes.putLong(node, at.curr);
        nodes.putLong(node + KEY, key);
        nodes.putLong(node + VALUE, value);
        nodes.psync(node, NODE_BYTES);
        if (linkAndPersist(at.beforePred, at.pred, at.curr, node)) {
          return true;
        }
      }
    }
  }

  @Override
  public boolean remove(long key) {
    try (Lane lane = lanes.enter()) {
      for (Window at = find(lane, key); at.found; at = find(lane, key)) {
        long next = target(link(at.curr));
        if (linkAndPersist(at.pred, at.curr, next, next | MARK)) {
          unlink(lane, at.beforePred, at.pred, at.curr);
          return true;
        }
      }
      return false;
    }
  }

  /**
   * The first unmarked node whose key is not less than the one sought, and the places before it.
   */
  private record Window(long beforePred, long pred, long curr, boolean found) {}

  private Window find(Lane lane, long key) {
    long pred = head(key);
    long beforePred = pred;
    long curr = target(heads.getLongAcquire(~pred));
    for (long link; curr != END; curr = target(link)) {
      link = nodes.getLongAcquire(curr);
      if ((link & MARK) != 0) {
        unlink(lane, beforePred, pred, curr);
      } else if (key(curr) < key) {
        beforePred = pred;
        pred = curr;
      } else {
        break;
      }
    }
    return new Window(beforePred, pred, curr, curr != END && key(curr) == key);
  }

  private void unlink(Lane lane, long beforePred, long pred, long marked) {
    if (linkAndPersist(beforePred, pred, marked, target(durableLink(marked)))) {
      lane.retire(marked);
    }
  }

  /** Changes the link at {@code place}, to which the link at {@code before} led. */
  private boolean linkAndPersist(long before, long place, long expected, long link) {
    durableLink(before);
    if (durableLink(place) != expected || !compareAndSet(place, expected, link | DIRTY)) {
      return false;
    }
    // Even if it looks clean: a slow helper of an earlier, equal link may have cleared the bit.
    persist(place, link | DIRTY);
    return true;
  }

  /** Returns a link that is, or has been, durable. */
  private long durableLink(long place) {
    long link = link(place);
    if ((link & DIRTY) != 0) {
      persist(place, link);
    }
    return link & ~DIRTY;
  }

  private void persist(long place, long dirtyLink) {
    medium(place).psync(offset(place), Long.BYTES);
    compareAndSet(place, dirtyLink, dirtyLink & ~DIRTY);
  }

  private long link(long place) {
    return medium(place).getLongAcquire(offset(place));
  }

  private boolean compareAndSet(long place, long expected, long link) {
    return medium(place).compareAndSet(offset(place), expected, link);
  }

  private Medium medium(long place) {
    return place < 0 ? heads : nodes;
  }

  private static long offset(long place) {
    return place < 0 ? ~place : place;
  }

  private void forEachLinked(LongConsumer visitor) {
    for (long bucket = 0; bucket < buckets; bucket++) {
      long head = ~(bucket * Long.BYTES);
      for (long node = target(link(head)); node != END; node = target(link(node))) {
        visitor.accept(node);
      }
    }
  }

  @Override
  public long size() {
    long[] unmarked = {0};
    try (Lane pinned = lanes.enter()) {
      forEachLinked(node -> unmarked[0] += (link(node) & MARK) == 0 ? 1 : 0);
    }
    return unmarked[0];
  }

  @Override
  public void sync() {
    lanes.requireNotClosed(); // Every acknowledged write is durable already.
  }

  @Override
  public void close() {
    try (heads) {
      storage.close(() -> 0); // This recovery follows links, and has no use for a count.
    }
  }
}
