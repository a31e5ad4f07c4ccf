package io.softindex.calcite.internal.catalog;

import io.softindex.BytesIndex;
import java.util.Arrays;
import org.apache.calcite.util.ImmutableIntList;
import org.jspecify.annotations.Nullable;

/** Reads chosen columns of stored rows as internal values, and steps over the rest. Immutable. */
public final class RowDecoder {
  private static final byte[] UNREAD = {};

  private final Part key;
  private final Part value;

  /** For each output, the first output of the same column. */
  private final int[] firstOutput;

  private final boolean repeats;

  RowDecoder(int[] wanted, Part key, Part value) {
    this.key = key;
    this.value = value;
    firstOutput = Arrays.stream(wanted).map(ImmutableIntList.of(wanted)::indexOf).toArray();
    repeats = Arrays.stream(wanted).distinct().count() < wanted.length;
  }

  /** Returns the chosen columns of an entry, in a new array. */
  public @Nullable Object[] decode(byte[] keyBytes, byte[] valueBytes) {
    @Nullable Object[] row = new Object[firstOutput.length];
    key.readInto(row, keyBytes);
    value.readInto(row, valueBytes);
    if (repeats) {
      for (int i = 0; i < row.length; i++) {
        row[i] = row[firstOutput[i]];
      }
    }
    return row;
  }

  /** Returns the chosen columns of the cursor's entry, without fetching a half that has none. */
  public @Nullable Object[] decode(BytesIndex.Cursor cursor) {
    return decode(
        key.isWanted() ? cursor.key() : UNREAD, value.isWanted() ? cursor.value() : UNREAD);
  }

  /** Returns the first chosen column of an entry. */
  public @Nullable Object decodeFirst(byte[] keyBytes, byte[] valueBytes) {
    return key.first >= 0 ? key.readFirst(keyBytes) : value.readFirst(valueBytes);
  }

  /** The fields of the key or of the value, up to the last that is wanted. */
  static final class Part {
    private final ColumnType[] types;
    private final int[] widths;

    /** For each field, its place in the output, or -1. */
    private final int[] outputs;

    /** The field that is the first output, or -1. */
    private final int first;

    private final int nullBytes;

    Part(ColumnType[] tableTypes, int[] columns, int nullBytes, int[] wanted) {
      int[] all = Arrays.stream(columns).map(ImmutableIntList.of(wanted)::indexOf).toArray();
      int count = all.length;
      while (count > 0 && all[count - 1] < 0) {
        count--;
      }
      this.nullBytes = nullBytes;
      outputs = Arrays.copyOf(all, count);
      first = ImmutableIntList.of(outputs).indexOf(0);
      types = new ColumnType[count];
      Arrays.setAll(types, i -> tableTypes[columns[i]]);
      widths = Arrays.stream(types).mapToInt(Fields::width).toArray();
    }

    private boolean isWanted() {
      return outputs.length > 0;
    }

    private void readInto(@Nullable Object[] row, byte[] bytes) {
      for (int i = 0, at = nullBytes; i < outputs.length; i++) {
        if (!isNull(bytes, i)) {
          if (outputs[i] >= 0) {
            row[outputs[i]] = Fields.read(types[i], bytes, at);
          }
          at = Fields.skip(widths[i], bytes, at);
        }
      }
    }

    private @Nullable Object readFirst(byte[] bytes) {
      int at = nullBytes;
      for (int i = 0; i < first; i++) {
        if (!isNull(bytes, i)) {
          at = Fields.skip(widths[i], bytes, at);
        }
      }
      return isNull(bytes, first) ? null : Fields.read(types[first], bytes, at);
    }

    private boolean isNull(byte[] bytes, int field) {
      return nullBytes > 0 && (bytes[field >> 3] & (1 << (field & 7))) != 0;
    }
  }
}
