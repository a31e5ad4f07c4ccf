package io.softindex.internal.record;

import io.softindex.internal.area.FileHeader;
import io.softindex.internal.area.Seal;

/**
 * The first word of a record, which stands for the paper's three flags.
 *
 * <pre>
 *  63                  32 31        20 19   16 15        0
 * +----------------------+------------+-------+-----------+
 * | checksum             | stamp      | state | seal      |
 * +----------------------+------------+-------+-----------+
 *
 * FREE -&gt; PREPARED -&gt; VALID -&gt; FREE                     a single write
 * FREE -&gt; PREPARED -&gt; ADDED -&gt; VALID -&gt; DROPPED -&gt; FREE   in batches
 * </pre>
 *
 * <p>VALID is {@code validStart}, a matching checksum is {@code validEnd}, and FREE is {@code
 * deleted}. ADDED and DROPPED carry the parity of their batch's number in their lowest bit, and are
 * in force if the commit record has that parity. The stamp names the session that wrote the record.
 */
final class RecordHeader {
  static final int FREE = 0;
  static final int PREPARED = 1;
  static final int VALID = 2;
  static final int ADDED = 4;
  static final int DROPPED = 6;

  private RecordHeader() {}

  static long of(int checksum, int stamp, int state) {
    return Seal.seal(Integer.toUnsignedLong(checksum) << 16 | (long) stamp << 4 | state);
  }

  static int checksum(long header) {
    return (int) (header >>> 32);
  }

  static int stamp(long header) {
    return (int) (header >>> 20) & FileHeader.LAST_STAMP;
  }

  static int state(long header) {
    return (int) (header >>> 16) & 0xF;
  }

  static long withState(long header, int state) {
    return of(checksum(header), stamp(header), state);
  }

  /** Returns ADDED or DROPPED as a certain batch writes it. */
  static int mark(int state, long batch) {
    return state | (int) (batch & 1);
  }
}
