package io.softindex.internal.sets;

import io.softindex.internal.Mixer;
import io.softindex.internal.area.Ending;
import io.softindex.internal.area.Persistence;
import io.softindex.internal.area.Seal;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;

/**
 * The nodes of a link-free set, each known by the address of its slot.
 *
 * <pre>
 *  0                           8               16      24
 * +---------------------------+---------------+-------+-------+
 * | checksum, flags (sealed)  | link (sealed) | key   | value |
 * +---------------------------+---------------+-------+-------+
 * </pre>
 *
 * <p>The flags are the paper's two validity bits and two flush flags. A link is the next node's
 * address, with the mark of this node's removal in its lowest bit; recovery reads only the mark.
 *
 * <p>A node lies within one cache line and one sector, so a crash keeps a prefix of the stores to
 * it. It is a member if it is valid and unmarked, and a reused slot passes through these states:
 *
 * <pre>
 * valid, marked --&gt; invalid --&gt; invalid, filled in --&gt; valid, unmarked --&gt; valid, marked
 * </pre>
 *
 * <p>The paper flips a validity bit where we clear both and then set each, so a node that a crash
 * or a lost race left invalid can be reused as it is. Flags are set without a CAS: every racing
 * store says valid, and one that wipes out a flush flag only costs another psync.
 */
final class LinkFreeNodes {
  static final int BYTES = 32;

  /** The link that ends a list. */
  static final long END = 0;

  static final long MARK = 1;

  private static final int LINK = 8;
  private static final int KEY = 16;
  private static final int VALUE = 24;

  private static final long FIRST_VALIDITY = 1;
  private static final long SECOND_VALIDITY = 2;
  private static final long VALID = FIRST_VALIDITY | SECOND_VALIDITY;
  private static final long INSERT_FLUSHED = 4;
  private static final long DELETE_FLUSHED = 8;
  private static final int CHECKSUM_SHIFT = 16;
  private static final int GUARD_BITS = 16;
  private static final long LINK_BITS = -1L >>> GUARD_BITS;

  private final Storage storage;
  private final Medium medium;
  private final Persistence persistence;

  LinkFreeNodes(Storage storage) {
    this.storage = storage;
    this.medium = storage.medium();
    this.persistence = storage.persistence();
  }

  static boolean isMarked(long link) {
    return (link & MARK) != 0;
  }

  static long target(long link) {
    return link & ~MARK;
  }

  /** Makes a free node invalid, and only then fills it in. */
  void initialize(long node, long key, long value, long next) {
    setHeader(node, checksum(node, key, value) << CHECKSUM_SHIFT | FIRST_VALIDITY);
    medium.putLongRelease(node + KEY, key);
    medium.putLongRelease(node + VALUE, value);
    setLink(node, next);
  }

  /**
   * For a node that is linked: two valid nodes with one key would leave recovery no way to choose.
   */
  void makeValid(long node) {
    long header = header(node);
    if ((header & SECOND_VALIDITY) == 0) {
      setHeader(node, header | SECOND_VALIDITY);
    }
  }

  /** Makes a linked node valid and durable, unless its flag says that this has been done. */
  void flushInsert(long node) {
    if ((header(node) & INSERT_FLUSHED) == 0) {
      makeValid(node);
      flush(node, INSERT_FLUSHED);
    }
  }

  /** Makes a node's mark durable, unless its flag says that this has been done. */
  void flushDelete(long node) {
    if ((header(node) & DELETE_FLUSHED) == 0) {
      flush(node, DELETE_FLUSHED);
    }
  }

  private void flush(long node, long flag) {
    persistence.psync(node, BYTES);
    setHeader(node, header(node) | flag);
  }

  /** Links a recovered node, which is durable. It stores only what differs, to keep pages clean. */
  void adopt(long node, long next) {
    if (link(node) != next) {
      setLink(node, next);
    }
    if ((header(node) & INSERT_FLUSHED) == 0) {
      setHeader(node, header(node) | INSERT_FLUSHED);
    }
  }

  long key(long node) {
    return medium.getLong(node + KEY);
  }

  long value(long node) {
    return medium.getLong(node + VALUE);
  }

  long link(long node) {
    return medium.getLongAcquire(node + LINK) & LINK_BITS;
  }

  /** Returns the target of a node's link. */
  long next(long node) {
    return medium.getLongAcquire(node + LINK) & (LINK_BITS & ~MARK);
  }

  private void setLink(long node, long link) {
    medium.putLongRelease(node + LINK, sealed(link));
  }

  boolean compareAndSetLink(long node, long expected, long link) {
    return medium.compareAndSet(node + LINK, sealed(expected), sealed(link));
  }

  /** Turned so that its guard is on top, which saves a shift at every step along a list. */
  private static long sealed(long link) {
    return Long.rotateRight(Seal.seal(link), GUARD_BITS);
  }

  private long header(long node) {
    return Seal.content(medium.getLongAcquire(node));
  }

  private void setHeader(long node, long header) {
    medium.putLongRelease(node, Seal.seal(header));
  }

  /** Bound to the slot and the area, so that a stale or copied node does not pass. */
  private long checksum(long node, long key, long value) {
    long place = Mixer.mix(storage.allocator().areaOf(node).nonce() + node);
    return Mixer.mix(Mixer.mix(place ^ key) ^ value) >>> Integer.SIZE;
  }

  boolean isMember(long node) {
    return isValid(node) && !isMarked(link(node));
  }

  private boolean isValid(long node) {
    return (header(node) & VALID) == VALID;
  }

  /** Recovery's verdict: returns whether the node is a member, and notes it if it is unsound. */
  boolean judge(long node) {
    if (isSound(node)) {
      return isMember(node);
    }
    // No crash tears a node, but without psyncs its page or its area may never have been written.
    if (storage.lastEnding() == Ending.DIED_IN_PROCESS) {
      storage.findings().torn(node);
    } else {
      storage.findings().damage(node, "a node fails its checksum");
    }
    return false;
  }

  private boolean isSound(long node) {
    if (!Seal.isIntact(medium.getLong(node))) {
      return false;
    } else if (!isValid(node)) {
      return true;
    }
    return medium.getLong(node + LINK) == sealed(link(node))
        && (isMarked(link(node))
            || header(node) >>> CHECKSUM_SHIFT == checksum(node, key(node), value(node)));
  }
}
