package io.softindex.internal.record;

import static io.softindex.internal.record.RecordHeader.ADDED;
import static io.softindex.internal.record.RecordHeader.DROPPED;
import static io.softindex.internal.record.RecordHeader.PREPARED;
import static io.softindex.internal.record.RecordHeader.VALID;

import io.softindex.internal.Mixer;
import io.softindex.internal.area.Allocator;
import io.softindex.internal.area.Area;
import io.softindex.internal.area.Lane;
import io.softindex.internal.area.Persistence;
import io.softindex.internal.area.Seal;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;
import java.util.zip.CRC32C;

/**
 * The records of a store, each known by the address of its slot.
 *
 * <pre>
 *  0              8              16
 * +--------------+--------------+-----------+---------------+
 * | RecordHeader | Shape        | key       | value         |
 * +--------------+--------------+-----------+---------------+
 * </pre>
 *
 * <p>A record is prepared whole before anyone knows of it, and then only its header changes. Each
 * such change may be made by any number of helpers, however late, as long as their lanes keep the
 * slot from being reused.
 */
public final class Records {
  /** In place of a slot: no record. */
  public static final long NONE = 0;

  public static final int HEADER_BYTES = Long.BYTES;

  static final int PAYLOAD = 16;

  private static final int SHAPE = 8;
  private static final int LINES_TOUCHED = 3;

  private final Medium medium;
  private final Persistence persistence;
  private final Allocator allocator;
  private final int stamp;

  public Records(Storage storage) {
    this.medium = storage.medium();
    this.persistence = storage.persistence();
    this.allocator = storage.allocator();
    this.stamp = storage.stamp();
  }

  /** Writes a record that recovery ignores as yet, and returns its slot. */
  public long prepare(Lane lane, int index, byte[] key, byte[] value) {
    long shape = Shape.of(index, key.length, value.length);
    long slot = lane.allocate(Shape.length(shape));
    medium.write(slot + PAYLOAD, key);
    medium.write(slot + PAYLOAD + key.length, value);
    CRC32C crc = new CRC32C();
    crc.update(key, 0, key.length);
    crc.update(value, 0, value.length);
    return finishPreparing(slot, shape, crc);
  }

  /** The same, for a key and a value of eight bytes each. */
  public long prepare(Lane lane, int index, long key, long value) {
    long shape = Shape.of(index, Long.BYTES, Long.BYTES);
    long slot = lane.allocate(Shape.length(shape));
    medium.putLong(slot + PAYLOAD, key);
    medium.putLong(slot + PAYLOAD + Long.BYTES, value);
    byte[] payload = lane.twoWords();
    Longs.set(payload, 0, key);
    Longs.set(payload, Long.BYTES, value);
    CRC32C crc = new CRC32C();
    crc.update(payload, 0, payload.length);
    return finishPreparing(slot, shape, crc);
  }

  private long finishPreparing(long slot, long shape, CRC32C payload) {
    medium.putLong(slot + SHAPE, shape);
    int checksum = checksum(allocator.areaOf(slot), slot, shape, payload);
    medium.putLongRelease(slot, RecordHeader.of(checksum, stamp, PREPARED));
    return slot;
  }

  /** Bound to the slot and the area, so that a stale or copied record does not pass. */
  static int checksum(Area area, long slot, long shape, CRC32C payload) {
    return (int) (payload.getValue() ^ Mixer.mix(Mixer.mix(area.nonce() + slot) ^ shape));
  }

  /** The paper's {@code create}: makes a prepared record durably valid, with one psync. */
  public void create(long slot) {
    advance(slot, PREPARED, VALID);
    persistence.psync(slot, Shape.length(shape(slot)));
  }

  /** The paper's {@code destroy}: makes a record durably free, with one psync. */
  public void destroy(long slot) {
    erase(slot);
    persistence.psync(slot, HEADER_BYTES);
  }

  /** Frees a record, and leaves the psync to the caller. */
  public void erase(long slot) {
    medium.putLongRelease(slot, Seal.BLANK);
  }

  /** Makes a prepared record valid if, and only if, the batch commits. */
  public void markAdded(long slot, long batch) {
    advance(slot, PREPARED, RecordHeader.mark(ADDED, batch));
  }

  /** Makes a valid record free if, and only if, the batch commits. */
  public void markDropped(long slot, long batch) {
    advance(slot, VALID, RecordHeader.mark(DROPPED, batch));
  }

  /**
   * Makes a record of a committed batch valid in its own right. It is durable already, so it gets
   * the stamp of no session, and recovery never takes damage to it for a torn write.
   */
  public void confirmAdded(long slot, long batch) {
    long header = medium.getLongAcquire(slot);
    if (RecordHeader.state(header) == RecordHeader.mark(ADDED, batch)) {
      medium.compareAndSet(slot, header, RecordHeader.of(RecordHeader.checksum(header), 0, VALID));
    }
  }

  /** By CAS, so that a late helper cannot undo a later step. Losing means that the step is done. */
  private void advance(long slot, int from, int to) {
    long header = medium.getLongAcquire(slot);
    if (RecordHeader.state(header) == from) {
      medium.compareAndSet(slot, header, RecordHeader.withState(header, to));
    }
  }

  public boolean isValid(long slot) {
    return RecordHeader.state(medium.getLongAcquire(slot)) == VALID;
  }

  /** Starts loading a record's first lines at once, where a copy would wait for the shape. */
  public void touch(long slot) {
    medium.touch(slot, LINES_TOUCHED);
  }

  public long shape(long slot) {
    return medium.getLong(slot + SHAPE);
  }

  public byte[] key(long slot, long shape) {
    return copy(slot + PAYLOAD, Shape.keyLength(shape));
  }

  public byte[] value(long slot, long shape) {
    return copy(slot + PAYLOAD + Shape.keyLength(shape), Shape.valueLength(shape));
  }

  /** Returns the length of the value, and copies it to the start of an array if it fits. */
  public int readValue(long slot, long shape, byte[] into) {
    int length = Shape.valueLength(shape);
    if (length > 0 && length <= into.length) {
      medium.read(slot + PAYLOAD + Shape.keyLength(shape), into, length);
    }
    return length;
  }

  public long longKey(long slot) {
    return medium.getLong(slot + PAYLOAD);
  }

  public long longValue(long slot) {
    return medium.getLong(slot + PAYLOAD + Long.BYTES);
  }

  public boolean hasKey(long slot, long shape, byte[] key) {
    return Shape.keyLength(shape) == key.length && matches(slot + PAYLOAD, key);
  }

  public boolean hasValue(long slot, long shape, byte[] value) {
    return Shape.valueLength(shape) == value.length
        && matches(slot + PAYLOAD + Shape.keyLength(shape), value);
  }

  private byte[] copy(long at, int length) {
    byte[] bytes = new byte[length];
    if (length > 0) {
      medium.read(at, bytes, length);
    }
    return bytes;
  }

  /** Compares by words. The last word ends where the bytes end, so no read leaves the record. */
  private boolean matches(long at, byte[] bytes) {
    int last = bytes.length - Long.BYTES;
    if (last < 0) {
      return bytes.length == 0
          || medium.getLong(at + last) >>> (-last * Byte.SIZE) == Longs.ofShortArray(bytes);
    }
    for (int i = 0; i < last; i += Long.BYTES) {
      if (medium.getLong(at + i) != Longs.get(bytes, i)) {
        return false;
      }
    }
    return medium.getLong(at + last) == Longs.get(bytes, last);
  }
}
