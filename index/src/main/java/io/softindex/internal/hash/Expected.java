package io.softindex.internal.hash;

import io.softindex.internal.record.Records;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The condition of a write: what its key must hold. */
public final class Expected {
  public static final Expected ANYTHING = new Expected(true, true, null);
  public static final Expected ABSENT = new Expected(true, false, null);
  static final Expected PRESENT = new Expected(false, true, null);

  private final boolean allowsAbsent;
  private final boolean allowsPresent;
  private final byte @Nullable [] value;

  private Expected(boolean allowsAbsent, boolean allowsPresent, byte @Nullable [] value) {
    this.allowsAbsent = allowsAbsent;
    this.allowsPresent = allowsPresent;
    this.value = value;
  }

  /** Expects exactly this value, which is not copied, or absence if it is null. */
  public static Expected exactly(byte @Nullable [] value) {
    return value == null ? ABSENT : new Expected(false, true, value);
  }

  /** Returns the value given to {@link #exactly}. */
  public byte @Nullable [] value() {
    return value;
  }

  public boolean isMetBy(byte @Nullable [] actual) {
    return actual == null
        ? allowsAbsent
        : allowsPresent && (value == null || Arrays.equals(value, actual));
  }

  public boolean isMetBy(Records records, long slot) {
    return slot == Records.NONE
        ? allowsAbsent
        : allowsPresent && (value == null || records.hasValue(slot, records.shape(slot), value));
  }
}
