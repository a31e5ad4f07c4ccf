package io.softindex.internal.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Longs as the little-endian bytes that records hold. */
public final class Longs {
  private static final VarHandle VIEW =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Longs() {}

  public static long get(byte[] bytes, int at) {
    return (long) VIEW.get(bytes, at);
  }

  static void set(byte[] bytes, int at, long value) {
    VIEW.set(bytes, at, value);
  }

  /** Reads an array of fewer than eight bytes as the low bytes of a long. */
  public static long ofShortArray(byte[] bytes) {
    long value = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      value = value << 8 | (bytes[i] & 0xFF);
    }
    return value;
  }

  public static byte[] toBytes(long value) {
    byte[] bytes = new byte[Long.BYTES];
    set(bytes, 0, value);
    return bytes;
  }
}
