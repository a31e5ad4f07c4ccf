package io.softindex.calcite.internal.exec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An encoded key or row as the key of a map. The array must not change. */
final class Bytes implements Comparable<Bytes> {
  private static final int FNV_PRIME = 0x01000193;

  final byte[] array;

  Bytes(byte[] array) {
    this.array = array;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(array, bytes.array);
  }

  /** The multiplier of {@code Arrays.hashCode} is so small that consecutive numbers collide. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (byte b : array) {
      hash = (hash ^ Byte.toUnsignedInt(b)) * FNV_PRIME;
    }
    return hash;
  }

  @Override
  public int compareTo(Bytes other) {
    return Arrays.compare(array, other.array);
  }
}
