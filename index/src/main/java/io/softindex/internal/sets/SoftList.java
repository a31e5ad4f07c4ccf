package io.softindex.internal.sets;

import io.softindex.Durability;
import io.softindex.internal.Tuning;
import io.softindex.internal.area.Area;
import io.softindex.internal.area.Content;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.record.RecordJudge;
import io.softindex.internal.record.Records;
import io.softindex.sets.DurableSet;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The SOFT list of the paper's section 4: volatile nodes on the heap, in order of key, each with a
 * record of the store's kind as its persistent node.
 *
 * <pre>
 * INTEND_TO_INSERT --create--&gt; INSERTED --&gt; INTEND_TO_DELETE --destroy--&gt; DELETED
 * </pre>
 *
 * <p>A key is present in the middle two states. A node leaves an intention only after the psync, so
 * a change is durable first and visible second, and a lookup has nothing to flush. A writer whose
 * answer depends on an intention completes it; its lane keeps the record's slot from reuse.
 *
 * <p>The paper keeps the state in the low bits of the link, so that DELETED also freezes the link.
 * A Java reference has no spare bits. As in {@code ConcurrentSkipListMap}, the link of a deleted
 * node is frozen instead by pointing it at a marker, before the two are unlinked together.
 */
public final class SoftList extends ListSet {
  private static final int INTEND_TO_INSERT = 0;
  private static final int INSERTED = 1;
  private static final int INTEND_TO_DELETE = 2;
  private static final int DELETED = 3;
  private static final int MARKER = 4;

  /** The file holds one set, so the records' index number says nothing. */
  private static final int INDEX = 0;

  private final Records records;

  /** Its key is never read, and null ends the list, so no key is reserved. */
  private final Node head = new Node(0, 0, Records.NONE, INSERTED, null);

  private SoftList(Storage storage) {
    super(storage);
    this.records = new Records(storage);
  }

  /** Creates or recovers a list, which takes over the medium even if this throws. */
  public static DurableSet open(Medium medium, Durability durability, Tuning tuning) {
    return recover(
        medium, () -> new SoftList(new Storage(medium, durability, Content.SOFT_LIST, tuning)));
  }

  @Override
  public boolean contains(long key) {
    return lookUp(key) != null;
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    Node node = lookUp(key);
    return node == null ? fallback : node.value;
  }

  /** Wait-free. A marker has its node's key, so a walk that passes the one passes the other. */
  private @Nullable Node lookUp(long key) {
    lanes.requireNotClosed();
    Node node = head.next;
    while (node != null && node.key < key) {
      node = node.next;
    }
    return node != null && node.key == key && node.isPresent() ? node : null;
  }

  @Override
  public boolean insert(long key, long value) {
    try (Lane lane = lanes.enter()) {
      long slot = Records.NONE;
      while (true) {
        Window window = find(key);
        Node curr = window.curr;
        if (curr != null && curr.key == key) {
          completeInsert(curr);
          if (slot != Records.NONE) {
            lane.free(slot);
          }
          return false;
        }
        if (slot == Records.NONE) {
          slot = records.prepare(lane, INDEX, key, value);
        }
        Node node = new Node(key, value, slot, INTEND_TO_INSERT, curr);
        if (window.pred.tryLink(curr, node)) {
          completeInsert(node);
          return true;
        }
      }
    }
  }

  private void completeInsert(Node node) {
    if (node.state == INTEND_TO_INSERT) {
      records.create(node.slot);
      node.tryAdvance(INTEND_TO_INSERT, INSERTED); // Losing means that a helper got there first.
    }
  }

  @Override
  public boolean remove(long key) {
    try (Lane lane = lanes.enter()) {
      Window window = find(key);
      Node node = window.curr;
      if (node == null || node.key != key || node.state == INTEND_TO_INSERT) {
        return false;
      }
      boolean won = node.tryAdvance(INSERTED, INTEND_TO_DELETE);
      if (node.state == INTEND_TO_DELETE) {
        records.destroy(node.slot);
        node.tryAdvance(INTEND_TO_DELETE, DELETED);
      }
      if (won) {
        lane.retire(node.slot);
        trim(window.pred, node);
      }
      return won;
    }
  }

  /**
   * The first node whose key is not less than the one sought, and the node before it. Not a record:
   * on JDK 17, Lincheck's agent breaks one that has an annotated component.
   */
  private static final class Window {
    final Node pred;
    final @Nullable Node curr;

    Window(Node pred, @Nullable Node curr) {
      this.pred = pred;
      this.curr = curr;
    }
  }

  /** Unlinks the deleted nodes on its way. */
  private Window find(long key) {
    Node pred = head;
    Node curr;
    while ((curr = pred.next) != null) {
      int state = curr.state;
      if (state == MARKER) {
        pred = head; // It has been deleted under us.
      } else if (state == DELETED) {
        trim(pred, curr);
      } else if (curr.key < key) {
        pred = curr;
      } else {
        break;
      }
    }
    return new Window(pred, curr);
  }

  /** Tries to unlink a deleted node. Its removal is durable already, so this needs no psync. */
  private static void trim(Node pred, Node deleted) {
    Node next = deleted.next;
    if (next != null && next.state == MARKER) {
      pred.tryLink(deleted, next.next);
    } else if (deleted.tryLink(next, new Node(deleted.key, 0, Records.NONE, MARKER, next))) {
      pred.tryLink(deleted, next);
    }
  }

  @Override
  LongPredicate judge(Area area) {
    return new RecordJudge(storage, records, area)::isLive;
  }

  @Override
  long keyAt(long slot) {
    return records.longKey(slot);
  }

  @Override
  void prepend(long key, long slot) {
    head.next = new Node(key, records.longValue(slot), slot, INSERTED, head.next);
  }

  @Override
  long count() {
    long count = 0;
    for (Node node = head.next; node != null; node = node.next) {
      count += node.state < DELETED && records.isValid(node.slot) ? 1 : 0;
    }
    return count;
  }

  private static final class Node {
    private static final VarHandle STATE;
    private static final VarHandle NEXT;

    static {
      try {
        STATE = MethodHandles.lookup().findVarHandle(Node.class, "state", int.class);
        NEXT = MethodHandles.lookup().findVarHandle(Node.class, "next", Node.class);
      } catch (ReflectiveOperationException e) {
        throw new ExceptionInInitializerError(e);
      }
    }

    final long key;
    final long value;
    final long slot;
    volatile int state;
    volatile @Nullable Node next;

    Node(long key, long value, long slot, int state, @Nullable Node next) {
      this.key = key;
      this.value = value;
      this.slot = slot;
      // Plain stores, without a fence each: the CAS that links the node publishes them.
      STATE.set(this, state);
      NEXT.set(this, next);
    }

    boolean isPresent() {
      int now = state;
      return now == INSERTED || now == INTEND_TO_DELETE;
    }

    boolean tryAdvance(int from, int to) {
      return STATE.compareAndSet(this, from, to);
    }

    boolean tryLink(@Nullable Node expected, @Nullable Node node) {
      return NEXT.compareAndSet(this, expected, node);
    }
  }
}
