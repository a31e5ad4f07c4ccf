package io.softindex.calcite.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.softindex.BytesIndex;
import io.softindex.LimitExceededException;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A table from its CREATE or TRUNCATE to its next TRUNCATE or DROP: its definition, the index of
 * its rows, and the way between rows and entries. Thread-safe.
 *
 * <p>A row is an array of internal values in column order; elements past the last column are
 * ignored. To write one: {@link #fit}, then {@link #newKey} and {@link #encode}.
 */
public final class StoredTable {
  private final long id;
  private final TableDefinition definition;
  private final Column[] columns;
  private final RowLayout layout;
  private final BytesIndex rows;
  private final RowIds rowIds;
  private volatile boolean current = true;

  StoredTable(long id, TableDefinition definition, BytesIndex rows, RowIds rowIds) {
    this.id = id;
    this.definition = definition;
    this.columns = definition.columns().toArray(Column[]::new);
    this.layout = new RowLayout(definition);
    this.rows = rows;
    this.rowIds = rowIds;
  }

  /** Returns the name as it was typed. */
  public String name() {
    return definition.name();
  }

  /** Returns the columns and the key. */
  public TableDefinition definition() {
    return definition;
  }

  /** Returns the index that holds the rows. */
  public BytesIndex rows() {
    return rows;
  }

  /** Returns false once the table has been dropped or truncated: look its name up again. */
  public boolean isCurrent() {
    return current;
  }

  /**
   * Replaces each value of a row with the equal internal value of its column's type.
   *
   * @throws BadDataException if there is none
   * @throws ConstraintViolationException for NULL in a NOT NULL column
   */
  public void fit(@Nullable Object[] row) {
    for (int i = 0; i < columns.length; i++) {
      row[i] = fit(i, row[i], false, row);
    }
  }

  /** Does as {@link #fit} for natural values, and returns a new row. */
  public @Nullable Object[] fromJava(@Nullable Object[] natural) {
    @Nullable Object[] row = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      row[i] = fit(i, natural[i], true, natural);
    }
    return row;
  }

  /** Throws as {@link #fromJava} would for one value. */
  public void checkFits(int column, Object natural) {
    fit(column, natural, true, null);
  }

  /** Returns the key of a fitted row. Without a primary key, each call gives a new row id. */
  public byte[] newKey(@Nullable Object[] row) {
    if (!definition.hasKey()) {
      return rowIdKey(rowIds.next());
    }
    byte[] key;
    if (layout.keyLength() == 1) {
      key = layout.key(requireNonNull(row[layout.keyColumn(0)]));
    } else {
      Object[] parts = new Object[layout.keyLength()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = requireNonNull(row[layout.keyColumn(i)]);
      }
      key = layout.compositeKey(parts);
    }
    if (key.length > BytesIndex.MAX_KEY_BYTES) {
      throw new LimitExceededException(
          "A key holds at most 64 KiB; this key of " + name() + " has " + key.length + " bytes");
    }
    return key;
  }

  /** Returns the key of the row with this hidden id. */
  public byte[] rowIdKey(long rowId) {
    return Fields.encodeLong(rowId);
  }

  /** Returns the index value of a fitted row, which leaves out the key's columns. */
  public byte[] encode(@Nullable Object[] row) {
    return layout.value(row);
  }

  /**
   * Returns the one-column key that equals a value of any type, or null if no row can have it.
   *
   * @throws BadDataException if the value cannot be compared with the key
   */
  public byte @Nullable [] probe(@Nullable Object value) {
    Object equal = equalKeyPart(0, value);
    return equal == null ? null : withinLimit(layout.key(equal));
  }

  /** Does as {@link #probe(Object)} for a value for each column of the key, in the key's order. */
  public byte @Nullable [] probe(@Nullable Object[] values) {
    Object[] parts = new Object[layout.keyLength()];
    for (int i = 0; i < parts.length; i++) {
      Object equal = equalKeyPart(i, values[i]);
      if (equal == null) {
        return null;
      }
      parts[i] = equal;
    }
    return withinLimit(layout.compositeKey(parts));
  }

  /** Returns a reader of these columns. The position after the last is the hidden row id. */
  public RowDecoder decoder(int... wanted) {
    return layout.decoder(wanted);
  }

  /** Returns the error for a second row with this key. */
  public ConstraintViolationException duplicateKey(byte[] key) {
    return new ConstraintViolationException(
        "Duplicate key: " + name() + " already has a row with " + describeKey(key));
  }

  /** Returns a key for a message, as in "id 7". */
  public String describeKey(byte[] key) {
    if (!definition.hasKey()) {
      return "row id " + Fields.read(layout.type(columns.length), key, 0);
    }
    int[] positions = new int[layout.keyLength()];
    Arrays.setAll(positions, layout::keyColumn);
    @Nullable Object[] values = decoder(positions).decode(key, new byte[0]);
    StringJoiner parts = new StringJoiner(" and ");
    for (int i = 0; i < positions.length; i++) {
      Column column = columns[positions[i]];
      Object natural = column.type().toJava(requireNonNull(values[i]));
      parts.add(column.name() + " " + SqlText.excerpt(natural));
    }
    return parts.toString();
  }

  long id() {
    return id;
  }

  void retire() {
    current = false;
  }

  private @Nullable Object fit(
      int position, @Nullable Object value, boolean natural, @Nullable Object @Nullable [] row) {
    Column column = columns[position];
    if (value == null) {
      if (!column.nullable()) {
        throw new ConstraintViolationException(
            qualified(position) + " is NOT NULL; the value" + whichRow(row) + " is NULL");
      }
      return null;
    }
    try {
      return natural
          ? Conversions.exactFromJava(column.type(), value)
          : Conversions.exact(column.type(), value);
    } catch (Misfit misfit) {
      throw misfit.explain(qualified(position), whichRow(row));
    }
  }

  /** Names a row by its key, unless it has none or the key itself is at fault. */
  private String whichRow(@Nullable Object @Nullable [] row) {
    if (row == null || !definition.hasKey()) {
      return "";
    }
    Object[] parts = new Object[layout.keyLength()];
    for (int i = 0; i < parts.length; i++) {
      Object part = row[layout.keyColumn(i)];
      if (part == null) {
        return "";
      }
      try {
        parts[i] = Conversions.exact(layout.type(layout.keyColumn(i)), part);
      } catch (Misfit misfit) {
        return "";
      }
    }
    return " for " + describeKey(layout.compositeKey(parts));
  }

  private @Nullable Object equalKeyPart(int part, @Nullable Object value) {
    int position = layout.keyColumn(part);
    try {
      return value == null ? null : Conversions.equalValue(layout.type(position), value);
    } catch (Misfit misfit) {
      throw misfit.explain(qualified(position), " compared with it");
    }
  }

  private String qualified(int position) {
    return name() + "." + columns[position].name();
  }

  private static byte @Nullable [] withinLimit(byte[] key) {
    return key.length > BytesIndex.MAX_KEY_BYTES ? null : key;
  }
}
