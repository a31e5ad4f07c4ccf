package io.softindex.proof.power;

/**
 * What a device keeps in order. Of the unflushed stores to one unit, a power loss keeps a prefix;
 * units are independent of each other.
 */
public enum Hardware {
  /** A cache line may be evicted between any two stores of a word. */
  PERSISTENT_MEMORY(64),

  /** A sector is written whole, as it was at some moment. */
  DISK(512);

  final int unit;

  Hardware(int unit) {
    this.unit = unit;
  }
}
