package io.softindex.calcite.internal.catalog;

import io.softindex.StoreDamagedException;
import io.softindex.StoreFormatException;
import io.softindex.calcite.SoftSqlException;
import io.softindex.calcite.internal.catalog.ColumnType.Kind;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries of the catalog index. Each part is stored as {@link Fields} stores its type.
 *
 * <pre>
 * key       | tag TINYINT | number BIGINT |
 * 'R' value | version TINYINT |                       row ids are reserved up to this block
 * 'T' value | version TINYINT | name VARCHAR | count INTEGER | columns | count | key positions |
 * column    | name | kind VARCHAR | precision | scale | nullable BOOLEAN | default TINYINT | constant |
 * </pre>
 *
 * <p>The default is 0 for none, 1 for the constant that follows, and 2 for the current time.
 */
record CatalogEntry(byte tag, long number) {
  static final byte TABLE = 'T';
  static final byte ROW_ID_BLOCK = 'R';

  /** The version of the catalog, and of the encoding of its tables' keys and rows. */
  private static final byte VERSION = 1;

  private static final byte NO_DEFAULT = 0;
  private static final byte CONSTANT = 1;
  private static final byte NOW = 2;

  /** Reads a key, and refuses a version that this release does not know. */
  static CatalogEntry of(byte[] key, byte[] value) {
    if (key.length != 1 + Long.BYTES || value.length == 0) {
      throw damaged();
    }
    if (value[0] != VERSION) {
      throw new StoreFormatException(
          "The SQL catalog has version "
              + Byte.toUnsignedInt(value[0])
              + " and this release reads version "
              + VERSION
              + "; open the file with the release that wrote it");
    }
    Input in = new Input(key);
    CatalogEntry entry =
        new CatalogEntry((Byte) in.next(Kind.TINYINT), (Long) in.next(Kind.BIGINT));
    if (entry.tag != TABLE && entry.tag != ROW_ID_BLOCK) {
      throw damaged();
    }
    return entry;
  }

  byte[] key() {
    return new Output().add(Kind.TINYINT, tag).add(Kind.BIGINT, number).bytes();
  }

  static byte[] blockValue() {
    return new byte[] {VERSION};
  }

  static byte[] tableValue(TableDefinition table) {
    Output out = new Output().add(Kind.TINYINT, VERSION).add(Kind.VARCHAR, table.name());
    out.add(Kind.INTEGER, table.columns().size());
    table.columns().forEach(column -> write(column, out));
    out.add(Kind.INTEGER, table.key().size());
    table.key().forEach(position -> out.add(Kind.INTEGER, position));
    return out.bytes();
  }

  static TableDefinition readTable(byte[] value) {
    try {
      Input in = new Input(value);
      in.next(Kind.TINYINT);
      String name = (String) in.next(Kind.VARCHAR);
      List<Column> columns = new ArrayList<>();
      for (int left = in.nextInt(); left > 0; left--) {
        columns.add(readColumn(in));
      }
      List<Integer> key = new ArrayList<>();
      for (int left = in.nextInt(); left > 0; left--) {
        key.add(in.nextInt());
      }
      return new TableDefinition(name, columns, key);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | SoftSqlException e) {
      throw damaged();
    }
  }

  private static void write(Column column, Output out) {
    ColumnType type = column.type();
    out.add(Kind.VARCHAR, column.name())
        .add(Kind.VARCHAR, type.kind().name())
        .add(Kind.INTEGER, type.precision())
        .add(Kind.INTEGER, type.scale())
        .add(Kind.BOOLEAN, column.nullable());
    if (column.defaultValue() instanceof ColumnDefault.Constant constant) {
      out.add(Kind.TINYINT, CONSTANT).add(type, constant.value());
    } else {
      out.add(Kind.TINYINT, column.defaultValue() == null ? NO_DEFAULT : NOW);
    }
  }

  private static Column readColumn(Input in) {
    String name = (String) in.next(Kind.VARCHAR);
    Kind kind = Kind.valueOf((String) in.next(Kind.VARCHAR));
    ColumnType type = new ColumnType(kind, in.nextInt(), in.nextInt());
    return new Column(name, type, (Boolean) in.next(Kind.BOOLEAN), readDefault(type, in));
  }

  private static @Nullable ColumnDefault readDefault(ColumnType type, Input in) {
    return switch ((Byte) in.next(Kind.TINYINT)) {
      case NO_DEFAULT -> null;
      case CONSTANT -> new ColumnDefault.Constant(type, in.next(type));
      case NOW -> new ColumnDefault.Now(type);
      default -> throw damaged();
    };
  }

  private static StoreDamagedException damaged() {
    return new StoreDamagedException(
        "The index "
            + Catalog.CATALOG_INDEX
            + " holds an entry that SQL did not write; remove it through the index API");
  }

  private static final class Output {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Output add(Kind kind, Object value) {
      return add(ColumnType.of(kind), value);
    }

    Output add(ColumnType type, Object value) {
      bytes.writeBytes(Fields.encode(type, value));
      return this;
    }

    byte[] bytes() {
      return bytes.toByteArray();
    }
  }

  private static final class Input {
    private final byte[] bytes;
    private int at;

    Input(byte[] bytes) {
      this.bytes = bytes;
    }

    int nextInt() {
      return (Integer) next(Kind.INTEGER);
    }

    Object next(Kind kind) {
      return next(ColumnType.of(kind));
    }

    Object next(ColumnType type) {
      Object value = Fields.read(type, bytes, at);
      at = Fields.skip(Fields.width(type), bytes, at);
      return value;
    }
  }
}
