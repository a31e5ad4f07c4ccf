package io.softindex.calcite.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.LimitExceededException;
import io.softindex.SoftStore;
import io.softindex.calcite.BadDataException;
import io.softindex.calcite.ConstraintViolationException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredTableTest {
  private static final String EVERY_TYPE =
      """
      t (a BOOLEAN, b TINYINT, c SMALLINT, d INT, e BIGINT, f DECIMAL(5,2), g DECIMAL(30,2), h REAL,
         i DOUBLE, j CHAR(3), k TEXT, l VARBINARY, m DATE, n TIME, o TIMESTAMP, p UUID, q INT,
         PRIMARY KEY (k, d))""";

  private Catalog catalog;

  @BeforeEach
  void open(@TempDir Path directory) {
    catalog = new Catalog(SoftStore.open(directory.resolve("t.db"), Durability.PROCESS), false);
  }

  @AfterEach
  void close() {
    catalog.store().close();
  }

  /** Files outlive releases: a change to these bytes needs a new catalog version. */
  @Test
  void keysAndRowsKeepTheirStoredBytes() {
    StoredTable table = create(EVERY_TYPE);
    Object[] row = table.fromJava(everyType());
    assertThat(table.newKey(row)).isEqualTo(hex("03 c3a978", "04000000"));
    assertThat(table.encode(row))
        .isEqualTo(
            hex(
                "0040",
                "01 fe 0201 ffffffffffffffff",
                "9600000000000000 02 ff38",
                "0000803f 00000000000000c0",
                "01 61 02 00ff",
                "01000000 e8030000 ffffffffffffffff",
                "0100000000000000 0200000000000000"));
    assertThat(Fields.encode(Definitions.type("TEXT"), "a".repeat(300)))
        .startsWith(hex("ac02 61"))
        .hasSize(302);
  }

  @Test
  void theCatalogKeepsItsStoredBytes() {
    create("t (a INT PRIMARY KEY DEFAULT 7, b DATE DEFAULT CURRENT_DATE)");
    byte[] firstRowId = create("u (a INT)").newKey(new Object[1]);
    var entries = catalog.store().bytesIndex("io.softindex.sql/catalog");
    assertThat(entries.get(hex("54 0100000000000000")))
        .isEqualTo(
            hex(
                "01 0174 02000000",
                "0161 07494e5445474552 ffffffff 00000000 00 01 07000000",
                "0162 0444415445 ffffffff 00000000 01 02",
                "01000000 00000000"));
    assertThat(entries.get(hex("52 0100000000000000"))).isEqualTo(hex("01"));
    assertThat(firstRowId).isEqualTo(hex("01000000 01000000"));
    assertThat(catalog.store().indexNames()).contains("io.softindex.sql/table/1");
  }

  @Test
  void anyChoiceOfColumnsDecodesAroundAnyNulls() {
    StoredTable table = create(EVERY_TYPE);
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      Object[] row = table.fromJava(everyType());
      row[10] = "é".repeat(random.nextInt(9_000));
      for (int i = 0; i < row.length; i++) {
        row[i] = table.definition().key().contains(i) || random.nextBoolean() ? row[i] : null;
      }
      int[] wanted = random.ints(1 + random.nextInt(20), 0, row.length).toArray();
      RowDecoder decoder = table.decoder(wanted);
      assertThat(decoder.decode(table.newKey(row), table.encode(row)))
          .containsExactly(Arrays.stream(wanted).mapToObj(i -> row[i]).toArray());
      assertThat(decoder.decodeFirst(table.newKey(row), table.encode(row)))
          .isEqualTo(row[wanted[0]]);
    }
  }

  @Test
  void keysThatSqlCallsEqualAreOneKey() {
    assertOneKey("DECIMAL(9,3)", new BigDecimal("1.0"), new BigDecimal("1.00000"), 1, 1.0, "1");
    assertOneKey("DOUBLE", -0.0, 0.0, 0, BigDecimal.ZERO);
    assertOneKey("REAL", -0.0f, 0.0, 0L);
    assertOneKey("DOUBLE", Double.NaN, Double.longBitsToDouble(-1));
    assertOneKey("INT", 7, 7L, 7.0, new BigDecimal("7.00"), (byte) 7);
    assertOneKey("DATE", LocalDate.of(1970, 1, 2), 1, 86_400_000L, "1970-01-02");
  }

  @Test
  void aProbeIsNeverCutOrWrappedOntoAnotherKey() {
    StoredTable whole = create("whole (k INT PRIMARY KEY)");
    assertThat(whole.probe(4_294_967_297L)).isNull();
    assertThat(whole.probe(1.5)).isNull();
    assertThat(whole.probe((Object) null)).isNull();
    assertThat(create("short (k VARCHAR(5) PRIMARY KEY)").probe("abcdefgh")).isNull();
    assertThat(create("long (k TEXT PRIMARY KEY)").probe("a".repeat(70_000))).isNull();
    assertThat(create("single (k REAL PRIMARY KEY)").probe(0.1)).isNull();
    assertThatThrownBy(() -> whole.probe("seven"))
        .isInstanceOf(BadDataException.class)
        .hasMessage("whole.k holds numbers; the value compared with it is 'seven'");
  }

  @Test
  void thePartsOfACompositeKeyDoNotRunTogether() {
    StoredTable table = create("t (a TEXT, b TEXT, PRIMARY KEY (a, b))");
    assertThat(table.probe(new Object[] {"ab", "c"}))
        .isEqualTo(table.newKey(new Object[] {"ab", "c"}))
        .isNotEqualTo(table.probe(new Object[] {"a", "bc"}));
  }

  @Test
  void aRefusalNamesTheColumnAndTheRow() {
    StoredTable table = create("users (name VARCHAR(40) NOT NULL, id BIGINT PRIMARY KEY)");
    assertThatThrownBy(() -> table.fit(new Object[] {"x".repeat(52), 7}))
        .isInstanceOf(BadDataException.class)
        .hasMessage("users.name holds at most 40 characters; the value for id 7 has 52");
    assertThatThrownBy(() -> table.fit(new Object[] {null, 7}))
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessage("users.name is NOT NULL; the value for id 7 is NULL");
    assertThat(table.duplicateKey(table.probe(7))).hasMessageContainingAll("users", "id 7");
  }

  @Test
  void anOversizedKeyOrRowNamesItsLimit() {
    StoredTable table = create("t (k TEXT PRIMARY KEY, v TEXT)");
    assertThatThrownBy(() -> table.newKey(new Object[] {"k".repeat(64 << 10), null}))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("64 KiB");
    assertThatThrownBy(() -> table.encode(new Object[] {"k", "v".repeat(16 << 20)}))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("16 MiB");
  }

  private void assertOneKey(String type, Object stored, Object... probes) {
    StoredTable table = create("t (k " + type + " PRIMARY KEY)");
    byte[] key = table.newKey(table.fromJava(new Object[] {stored}));
    assertThat(probes).allSatisfy(probe -> assertThat(table.probe(probe)).isEqualTo(key));
    catalog.drop("t");
  }

  private StoredTable create(String sql) {
    return catalog.create(Definitions.table(sql));
  }

  private static Object[] everyType() {
    return new Object[] {
      true,
      -2,
      258,
      4,
      -1,
      1.5,
      -2,
      1,
      -2,
      "a",
      "éx",
      new byte[] {0, -1},
      LocalDate.of(1970, 1, 2),
      LocalTime.of(0, 0, 1),
      LocalDateTime.of(1969, 12, 31, 23, 59, 59, 999_000_000),
      new UUID(1, 2),
      null
    };
  }

  private static byte[] hex(String... parts) {
    return HexFormat.of().parseHex(String.join("", parts).replace(" ", ""));
  }
}
