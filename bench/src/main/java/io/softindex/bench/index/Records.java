package io.softindex.bench.index;

import io.softindex.bench.harness.Keys;
import io.softindex.bench.store.BytesStore;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread's arrays for numbered records: a key of 24 bytes, and a value that names its key. */
final class Records {
  static final int KEY_BYTES = 24;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] key = "user".repeat(KEY_BYTES / 4).getBytes(StandardCharsets.US_ASCII);
  private final byte[] value;

  Records(int valueBytes) {
    value = new byte[valueBytes];
    new SplittableRandom(valueBytes).nextBytes(value);
  }

  /** Returns whether the value is that of this record. */
  static boolean belongsTo(long record, byte @Nullable [] value) {
    return value != null && (long) LONGS.get(value, 0) == record;
  }

  /** Returns the record's key, in an array that the next call overwrites. */
  byte[] key(long record) {
    LONGS.set(key, 8, Keys.scattered(record));
    LONGS.set(key, 16, record);
    return key;
  }

  /** Returns a value that the record has not had yet, in an array that the next call overwrites. */
  byte[] value(long record) {
    LONGS.set(value, 0, record);
    LONGS.set(value, 8, (long) LONGS.get(value, 8) + 1);
    return value;
  }

  /** Adds these records to the store. */
  void load(BytesStore store, long[] records) {
    for (long record : records) {
      store.put(key(record), value(record));
    }
  }
}
