package io.softindex.calcite.internal.catalog;

import io.softindex.BytesIndex;
import io.softindex.LimitExceededException;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the columns of a table lie in an index entry. Each is stored once, as {@link Fields} says.
 *
 * <pre>
 * key    the key's columns, in the key's order; or the hidden row id as a BIGINT
 * value  | a bit for each other column, set if NULL | those that are not NULL, in table order |
 * </pre>
 *
 * <p>Equal keys have equal bytes: a DECIMAL has its column's scale, there is one NaN, and -0.0
 * becomes 0.0. The hidden row id has the position after the last column.
 */
final class RowLayout {
  private final String table;
  private final ColumnType[] types;
  private final int[] keyColumns;
  private final int[] valueColumns;

  RowLayout(TableDefinition definition) {
    int count = definition.columns().size();
    table = definition.name();
    types = new ColumnType[count + 1];
    Arrays.setAll(
        types, i -> i < count ? definition.columns().get(i).type() : ColumnType.of(Kind.BIGINT));
    keyColumns =
        definition.hasKey()
            ? definition.key().stream().mapToInt(Integer::intValue).toArray()
            : new int[] {count};
    valueColumns = IntStream.range(0, count).filter(i -> !definition.key().contains(i)).toArray();
  }

  ColumnType type(int column) {
    return types[column];
  }

  int keyLength() {
    return keyColumns.length;
  }

  int keyColumn(int part) {
    return keyColumns[part];
  }

  /** Encodes a key of one column, whatever its size. */
  byte[] key(Object value) {
    return value instanceof Long whole
        ? Fields.encodeLong(whole)
        : Fields.encode(types[keyColumns[0]], canonical(value));
  }

  /** Encodes a key from its values in the key's order, whatever its size. Overwrites them. */
  byte[] compositeKey(Object[] parts) {
    int size = 0;
    for (int i = 0; i < parts.length; i++) {
      ColumnType type = types[keyColumns[i]];
      parts[i] = Fields.prepare(type, canonical(parts[i]));
      size = Math.addExact(size, Fields.size(type, parts[i]));
    }
    byte[] key = new byte[size];
    for (int i = 0, at = 0; i < parts.length; i++) {
      at = Fields.write(types[keyColumns[i]], parts[i], key, at);
    }
    return key;
  }

  /** Encodes the columns outside the key. */
  byte[] value(@Nullable Object[] row) {
    @Nullable Object[] prepared = new Object[valueColumns.length];
    long size = nullBytes();
    for (int i = 0; i < prepared.length; i++) {
      Object field = row[valueColumns[i]];
      if (field != null) {
        ColumnType type = types[valueColumns[i]];
        Object ready = Fields.prepare(type, field);
        prepared[i] = ready;
        size += Fields.size(type, ready);
      }
    }
    if (size > BytesIndex.MAX_VALUE_BYTES) {
      throw new LimitExceededException(
          "A row holds at most 16 MiB; this row of " + table + " has " + size + " bytes");
    }
    byte[] value = new byte[(int) size];
    for (int i = 0, at = nullBytes(); i < prepared.length; i++) {
      Object field = prepared[i];
      if (field == null) {
        value[i >> 3] |= (byte) (1 << (i & 7));
      } else {
        at = Fields.write(types[valueColumns[i]], field, value, at);
      }
    }
    return value;
  }

  RowDecoder decoder(int[] wanted) {
    return new RowDecoder(
        wanted,
        new RowDecoder.Part(types, keyColumns, 0, wanted),
        new RowDecoder.Part(types, valueColumns, nullBytes(), wanted));
  }

  private int nullBytes() {
    return (valueColumns.length + 7) >> 3;
  }

  private static Object canonical(Object value) {
    if (value instanceof Double number && number == 0) {
      return 0.0;
    }
    if (value instanceof Float number && number == 0) {
      return 0.0f;
    }
    return value;
  }
}
