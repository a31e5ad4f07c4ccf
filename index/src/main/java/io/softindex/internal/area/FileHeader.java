package io.softindex.internal.area;

import io.softindex.StoreDamagedException;
import io.softindex.StoreFormatException;
import io.softindex.internal.medium.Medium;

/**
 * The first page of the file. Each field is one word, so it changes atomically; all but the first
 * two are {@linkplain Seal sealed}, and the rest of the page is blank.
 *
 * <pre>
 *  0  magic           "SOFTIDX\n"
 *  8  format version
 * 16  content         what the slots hold
 * 24  length          how much of the file is in use
 * 32  flushed length  a file shorter than this has been cut off
 * 40  session         from the top: the index that it is dropping, a bit for PROCESS durability,
 *                     12 bits for its stamp, and two for how it ends if it ends now
 * 48  live slots      at the last clean close
 * 56  last batch      the commit record: the number of the last batch that committed
 * </pre>
 */
public final class FileHeader {
  public static final int FORMAT_VERSION = 1;

  /** Sessions are stamped 1 to this, round and round. Stamp 0 is older than any session. */
  public static final int LAST_STAMP = (1 << 12) - 1;

  private static final long MAGIC = 0x0A58_4449_5446_4F53L;
  private static final int VERSION = 8;
  private static final int CONTENT = 16;
  private static final int LENGTH = 24;
  private static final int FLUSHED_LENGTH = 32;
  private static final int SESSION = 40;
  private static final int LIVE_SLOTS = 48;
  private static final int LAST_BATCH = 56;
  private static final int BYTES = 64;

  private static final long WITHOUT_PSYNCS = (LAST_STAMP + 1L) << 2;
  private static final int DROPPING_SHIFT = 15;

  private final Medium medium;
  private final Persistence persistence;

  FileHeader(Medium medium, Persistence persistence) {
    this.medium = medium;
    this.persistence = persistence;
  }

  /** Returns whether the file is empty, or is all that a crash during {@link #create} leaves. */
  boolean awaitsCreation() {
    if (medium.length() != Layout.INITIAL_LENGTH) {
      return medium.length() == 0;
    }
    for (long at = 0; at < Layout.INITIAL_LENGTH; at = at == 0 ? BYTES : at + Long.BYTES) {
      long word = medium.getLong(at);
      if (word != 0 && word != Seal.BLANK) {
        return false;
      }
    }
    return true;
  }

  /** Lays out a new file. The magic number comes last, once everything else is durable. */
  void create(Content content) {
    if (medium.length() > 0) {
      medium.truncate(0);
    }
    medium.grow(Layout.INITIAL_LENGTH, Seal.BLANK);
    medium.putLong(VERSION, FORMAT_VERSION);
    set(CONTENT, content.code);
    set(LENGTH, Layout.INITIAL_LENGTH);
    set(FLUSHED_LENGTH, Layout.INITIAL_LENGTH);
    persistence.flush();
    medium.putLongRelease(0, MAGIC);
  }

  /** Refuses a file that is not ours to read, and notes any damage to the header. */
  void verify(Content content, Findings findings) {
    String name = medium.name();
    if (medium.length() < Long.BYTES || medium.getLong(0) != MAGIC) {
      throw new StoreFormatException(
          name + " is not a soft-index file: it lacks the magic number. Check the path");
    }
    long version = medium.length() < CONTENT ? FORMAT_VERSION : medium.getLong(VERSION);
    if (version != FORMAT_VERSION) {
      throw new StoreFormatException(
          "%s has format version %s, and this release reads version %d. Open it with a newer"
                  .formatted(name, Long.toUnsignedString(version), FORMAT_VERSION)
              + " release; if none wrote it, its header is damaged");
    }
    if (medium.length() < Layout.RESERVED_BYTES) {
      throw new StoreDamagedException(
          name
              + " is cut off after "
              + medium.length()
              + " bytes, before any row. Restore a backup");
    }
    for (int at = CONTENT; at < Layout.PAGE; at += Long.BYTES) {
      long word = medium.getLong(at);
      if (at < BYTES ? !Seal.isIntact(word) : word != Seal.BLANK) {
        findings.damage(at, "the file header fails its checksum");
      }
    }
    if (get(CONTENT, content.code) != content.code) {
      throw new StoreFormatException(
          name + " is a soft-index file, but not " + content.description + ". Check the path");
    }
    // Only PROCESS durability records a length before the file is known to have it.
    long promised = get(ending() == Ending.DIED_IN_PROCESS ? FLUSHED_LENGTH : LENGTH, 0);
    if (medium.length() < promised) {
      findings.damage(medium.length(), "the file is cut off; it had " + promised + " bytes");
    }
  }

  /** Returns how much of the file counts. What lies beyond is left from an unfinished growth. */
  long usableLength() {
    long recorded = Math.max(Layout.RESERVED_BYTES, get(LENGTH, Layout.MAX_LENGTH));
    return Layout.usable(Math.min(recorded, medium.length()));
  }

  void setLength(long length) {
    set(LENGTH, length);
  }

  /** Records that the file is known to have at least this length on the device. */
  void raiseFlushedLength(long length) {
    long word;
    do {
      word = medium.getLongAcquire(FLUSHED_LENGTH);
    } while (Seal.content(word) < length
        && !medium.compareAndSet(FLUSHED_LENGTH, word, Seal.seal(length)));
  }

  Ending ending() {
    long code = get(SESSION, Ending.CLOSED.code) & 3;
    for (Ending ending : Ending.values()) {
      if (ending.code == code) {
        return ending;
      }
    }
    return Ending.CLOSED;
  }

  int stamp() {
    return (int) (get(SESSION, 0) >>> 2) & LAST_STAMP;
  }

  boolean wasUsedWithoutPsyncs() {
    return (get(SESSION, 0) & WITHOUT_PSYNCS) != 0;
  }

  void setSession(int stamp, Ending ending) {
    set(SESSION, (persistence.writesBack() ? 0 : WITHOUT_PSYNCS) | (long) stamp << 2 | ending.code);
  }

  /** Returns the number of the index that the session is dropping, or 0. */
  public int dropping() {
    return (int) (get(SESSION, 0) >>> DROPPING_SHIFT);
  }

  public void setDropping(int index) {
    set(SESSION, (long) index << DROPPING_SHIFT | (get(SESSION, 0) & ((1 << DROPPING_SHIFT) - 1)));
  }

  long liveSlots() {
    return get(LIVE_SLOTS, 0);
  }

  void setLiveSlots(long count) {
    set(LIVE_SLOTS, count);
  }

  public long lastBatch() {
    return get(LAST_BATCH, 0);
  }

  /** Writes the commit record. A slow helper of an earlier batch changes nothing. */
  public void commitBatch(long number) {
    medium.compareAndSet(LAST_BATCH, Seal.seal(number - 1), Seal.seal(number));
  }

  public void psync() {
    persistence.psync(0, BYTES);
  }

  /** A damaged field reads as its fallback, so that a check or a salvage can go on. */
  private long get(int field, long fallback) {
    long word = medium.getLongAcquire(field);
    return Seal.isIntact(word) ? Seal.content(word) : fallback;
  }

  private void set(int field, long value) {
    medium.putLongRelease(field, Seal.seal(value));
  }
}
