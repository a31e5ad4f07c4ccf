package io.softindex.internal.record;

import static io.softindex.internal.record.RecordHeader.ADDED;
import static io.softindex.internal.record.RecordHeader.DROPPED;
import static io.softindex.internal.record.RecordHeader.FREE;
import static io.softindex.internal.record.RecordHeader.PREPARED;
import static io.softindex.internal.record.RecordHeader.VALID;

import io.softindex.internal.area.Area;
import io.softindex.internal.area.Ending;
import io.softindex.internal.area.Findings;
import io.softindex.internal.area.Seal;
import io.softindex.internal.area.Storage;
import io.softindex.internal.medium.Medium;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Recovery's verdict on each slot of one area: live, free, torn or damaged. For one thread. */
public final class RecordJudge {
  private static final int CHUNK = 4096;
  private static final int KEY_BYTES_SHOWN = 32;

  private final Storage storage;
  private final Medium medium;
  private final Findings findings;
  private final Records records;
  private final Area area;
  private final long lastBatch;
  private final byte[] chunk;
  private final CRC32C crc = new CRC32C();

  public RecordJudge(Storage storage, Records records, Area area) {
    this.storage = storage;
    this.medium = storage.medium();
    this.findings = storage.findings();
    this.records = records;
    this.area = area;
    this.lastBatch = storage.header().lastBatch();
    this.chunk = new byte[Math.min(CHUNK, area.slotBytes())];
  }

  /** Returns whether the slot holds an entry, and notes what has to be repaired or reported. */
  public boolean isLive(long slot) {
    long header = medium.getLong(slot);
    if (!Seal.isIntact(header)) {
      return reject(slot, false, "a record's header fails its checksum");
    }
    int state = RecordHeader.state(header);
    if (state == FREE || state == PREPARED) {
      return false;
    }
    if (state == RecordHeader.mark(DROPPED, lastBatch)) {
      findings.repair(slot, Seal.BLANK);
      return false;
    }
    if (state == RecordHeader.mark(ADDED, lastBatch + 1)) {
      findings.torn(slot);
      return false;
    }
    int stamp = RecordHeader.stamp(header);
    if (!hasChecksum(slot, RecordHeader.checksum(header))) {
      // A committed batch's records were durable before it committed, so they are never torn.
      boolean mayBeTorn = state == VALID && stamp == storage.lastStamp();
      return reject(slot, mayBeTorn, "a record fails its checksum" + describe(slot));
    }
    // Stamps come round again, and an old record must not pass for one of the new session.
    int keptStamp = stamp == storage.stamp() ? 0 : stamp;
    if (state != VALID || keptStamp != stamp) {
      findings.repair(slot, RecordHeader.of(RecordHeader.checksum(header), keptStamp, VALID));
    }
    return true;
  }

  private boolean reject(long slot, boolean mayBeTorn, String what) {
    Ending ending = storage.lastEnding();
    if (ending == Ending.DIED_IN_PROCESS || (ending == Ending.DIED_IN_SYNC && mayBeTorn)) {
      findings.torn(slot);
    } else {
      findings.damage(slot, what);
    }
    return false;
  }

  private boolean hasChecksum(long slot, int expected) {
    long shape = records.shape(slot);
    if (Shape.length(shape) > area.slotBytes()) {
      return false;
    }
    crc.reset();
    for (int done = 0, total = Shape.payloadLength(shape); done < total; done += chunk.length) {
      int count = Math.min(chunk.length, total - done);
      medium.read(slot + Records.PAYLOAD + done, chunk, count);
      crc.update(chunk, 0, count);
    }
    return Records.checksum(area, slot, shape, crc) == expected;
  }

  private String describe(long slot) {
    long shape = records.shape(slot);
    if (Shape.length(shape) > area.slotBytes()) {
      return "";
    }
    byte[] key = records.key(slot, shape);
    return " (it reads as index number %d, key 0x%s%s)"
        .formatted(
            Shape.index(shape),
            HexFormat.of().formatHex(key, 0, Math.min(key.length, KEY_BYTES_SHOWN)),
            key.length > KEY_BYTES_SHOWN ? "..." : "");
  }
}
