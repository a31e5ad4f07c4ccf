package io.softindex.proof.subject;

import io.softindex.fixture.Bytes;
import io.softindex.internal.Mixer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Numbered keys and values as longs and bytes. A stored value proves itself, and its key. */
public final class Encoding {
  /** What to ask a lookup of longs to give for an absent key. */
  public static final long NO_LONG = 0;

  private Encoding() {}

  public static long toLong(int key, int value) {
    return Mixer.mix((long) key << 32 | value) << 32 | value;
  }

  public static int fromLong(int key, long stored) {
    if (stored == NO_LONG) {
      return Op.ABSENT;
    }
    return stored == toLong(key, (int) stored) ? (int) stored : Op.GARBLED;
  }

  static byte[] keyBytes(int key) {
    return Bytes.of("key" + (1000 + key));
  }

  static byte[] toBytes(int key, int value, IntUnaryOperator lengths) {
    byte[] noise = Bytes.noise(toLong(key, value), lengths.applyAsInt(value));
    return ByteBuffer.wrap(noise).putInt(value).array();
  }

  static int fromBytes(int key, byte[] stored, IntUnaryOperator lengths) {
    if (stored == null) {
      return Op.ABSENT;
    }
    int value = stored.length < Integer.BYTES ? 0 : ByteBuffer.wrap(stored).getInt();
    return value > 0 && Arrays.equals(stored, toBytes(key, value, lengths)) ? value : Op.GARBLED;
  }
}
