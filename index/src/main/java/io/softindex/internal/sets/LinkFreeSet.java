package io.softindex.internal.sets;

import static io.softindex.internal.sets.LinkFreeNodes.END;
import static io.softindex.internal.sets.LinkFreeNodes.MARK;
import static io.softindex.internal.sets.LinkFreeNodes.isMarked;
import static io.softindex.internal.sets.LinkFreeNodes.target;

import io.softindex.Durability;
import io.softindex.internal.Mixer;
import io.softindex.internal.Tuning;
import io.softindex.internal.area.Area;
import io.softindex.internal.area.Content;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;
import io.softindex.sets.DurableSet;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongPredicate;

/**
 * The link-free set of the paper's section 3: Harris's lists, whose {@linkplain LinkFreeNodes
 * nodes} lie in durable areas and whose links are never flushed. With one bucket it is the list.
 *
 * <p>Unlike in SOFT, a change is visible first and durable second. So whoever bases an answer on a
 * node flushes it first, lookups too, unless the node's flag says that another thread has.
 *
 * <ul>
 *   <li>Insert: link an invalid node by CAS, make it valid, flush it.
 *   <li>Remove: make the node valid, mark its link by CAS, flush it, unlink it by CAS.
 * </ul>
 *
 * <p>A node is flushed before it is unlinked, so the absence of a key needs no flush. Whoever
 * unlinks a node retires it. Lookups walk through slots, so they too run in a pinned lane.
 *
 * <p>A predecessor is a node or, if negative, the complement of a bucket's number.
 */
public final class LinkFreeSet extends ListSet {
  private final LinkFreeNodes nodes;
  private final AtomicLongArray buckets;
  private final long seed;

  private LinkFreeSet(Storage storage, int buckets, long seed) {
    super(storage);
    this.nodes = new LinkFreeNodes(storage);
    this.buckets = new AtomicLongArray(buckets);
    this.seed = seed;
  }

  /** Creates or recovers a set, which takes over the medium even if this throws. */
  public static DurableSet open(Medium medium, Durability durability, Tuning tuning, int buckets) {
    return recover(
        medium,
        () ->
            new LinkFreeSet(
                new Storage(medium, durability, Content.LINK_FREE, tuning),
                buckets,
                tuning.seed()));
  }

  private int bucket(long key) {
    return (int) (((Mixer.mix(key ^ seed) >>> 32) * buckets.length()) >>> 32);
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
      return node == END ? fallback : nodes.value(node);
    } finally {
      lanes.endLookup(pinned);
    }
  }

  /** Wait-free: it walks through marked nodes, and never starts over. */
  private long lookUp(long key) {
    long node = buckets.get(bucket(key));
    while (node != END && nodes.key(node) < key) {
      node = nodes.next(node);
    }
    if (!holds(node, key)) {
      return END;
    } else if (isMarked(nodes.link(node))) {
      nodes.flushDelete(node);
      return END;
    }
    nodes.flushInsert(node);
    return node;
  }

  private boolean holds(long node, long key) {
    return node != END && nodes.key(node) == key;
  }

  @Override
  public boolean insert(long key, long value) {
    try (Lane lane = lanes.enter()) {
      long node = lane.allocate(LinkFreeNodes.BYTES); // First, since it may lift the pin.
      while (true) {
        Window window = find(lane, key);
        if (holds(window.curr, key)) {
          lane.free(node);
          nodes.flushInsert(window.curr);
          return false;
        }
        nodes.initialize(node, key, value, window.curr);
        if (tryLink(window.pred, window.curr, node)) {
          nodes.flushInsert(node);
          return true;
        }
      }
    }
  }

  @Override
  public boolean remove(long key) {
    try (Lane lane = lanes.enter()) {
      while (true) {
        Window window = find(lane, key);
        if (!holds(window.curr, key)) {
          return false;
        }
        long next = nodes.next(window.curr);
        nodes.makeValid(window.curr);
        if (nodes.compareAndSetLink(window.curr, next, next | MARK)) {
          trim(lane, window.pred, window.curr, next);
          return true;
        }
      }
    }
  }

  /** The first unmarked node whose key is not less than the one sought, and what came before it. */
  private record Window(long pred, long curr) {}

  /** Trims the marked nodes on its way. If that fails, so will the caller's CAS on the window. */
  private Window find(Lane lane, long key) {
    int bucket = bucket(key);
    long pred = ~bucket;
    long curr = buckets.get(bucket);
    while (curr != END) {
      long link = nodes.link(curr);
      if (isMarked(link)) {
        trim(lane, pred, curr, target(link));
      } else if (nodes.key(curr) >= key) {
        break;
      } else {
        pred = curr;
      }
      curr = target(link);
    }
    return new Window(pred, curr);
  }

  private void trim(Lane lane, long pred, long marked, long next) {
    nodes.flushDelete(marked);
    if (tryLink(pred, marked, next)) {
      lane.retire(marked);
    }
  }

  private boolean tryLink(long pred, long expected, long node) {
    return pred < 0
        ? buckets.compareAndSet((int) ~pred, expected, node)
        : nodes.compareAndSetLink(pred, expected, node);
  }

  @Override
  LongPredicate judge(Area area) {
    return nodes::judge;
  }

  @Override
  long keyAt(long slot) {
    return nodes.key(slot);
  }

  @Override
  void prepend(long key, long slot) {
    nodes.adopt(slot, buckets.getAndSet(bucket(key), slot));
  }

  @Override
  long count() {
    long count = 0;
    for (int bucket = 0; bucket < buckets.length(); bucket++) {
      for (long node = buckets.get(bucket); node != END; node = nodes.next(node)) {
        count += nodes.isMember(node) ? 1 : 0;
      }
    }
    return count;
  }
}
