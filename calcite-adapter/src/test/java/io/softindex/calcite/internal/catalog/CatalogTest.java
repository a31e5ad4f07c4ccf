package io.softindex.calcite.internal.catalog;

import static io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate.FAIL;
import static io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate.REPLACE;
import static io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate.SKIP;
import static io.softindex.calcite.internal.catalog.Definitions.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreFormatException;
import io.softindex.StoreReadOnlyException;
import io.softindex.calcite.ConflictException;
import io.softindex.calcite.ConstraintViolationException;
import io.softindex.calcite.InvalidStatementException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
  private static final TableDefinition PAIRS = table("Pairs (k INT PRIMARY KEY, v TEXT)");

  @TempDir Path directory;
  private SoftStore store;
  private Catalog catalog;

  @BeforeEach
  void open() {
    store = SoftStore.open(directory.resolve("t.db"), Durability.PROCESS);
    catalog = new Catalog(store, false);
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void aDefinitionSurvivesAReopenAndIsFoundInAnyCase() {
    TableDefinition table =
        table(
            "\"Größe\" (a DECIMAL(30,1) DEFAULT 1.5, b TIME(0) DEFAULT CURRENT_TIME, c TEXT NOT NULL,"
                + " PRIMARY KEY (b, a))");
    catalog.create(table);
    reopen();
    assertThat(catalog.table("GRÖßE").definition()).isEqualTo(table);
    assertThatThrownBy(() -> catalog.create(table("\"größe\" (a INT)")))
        .isInstanceOf(InvalidStatementException.class);
  }

  @Test
  void onlyTheTableThatWasDroppedOrTruncatedGoesStale() {
    StoredTable first = catalog.create(PAIRS);
    StoredTable other = catalog.create(table("other (a INT)"));
    catalog.truncate("pairs");
    StoredTable second = catalog.table("pairs");
    assertThat(first.isCurrent()).isFalse();
    assertThat(second.isCurrent()).isTrue();
    catalog.drop("pairs");
    assertThat(second.isCurrent()).isFalse();
    assertThat(other.isCurrent()).isTrue();
  }

  @Test
  void rowIdsAreNotUsedAgainAfterAReopenAndCostNoWrites() {
    catalog.create(table("log (a INT)"));
    Set<Object> ids = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      StoredTable log = catalog.table("log");
      for (int i = 0; i < 100; i++) {
        ids.add(log.decoder(1).decodeFirst(log.newKey(new Object[1]), new byte[0]));
      }
      assertThat(store.bytesIndex(Catalog.CATALOG_INDEX).size()).isEqualTo(2);
      reopen();
    }
    assertThat(ids).hasSize(300);
  }

  @Test
  void aCreateWithRowsCutShortAtAnyStepIsWholeOrAbsent() {
    assertAtomic(() -> {}, dying -> fill(dying.loadNew(PAIRS, FAIL)), "", "Pairs[[1, a], [2, b]]");
  }

  @Test
  void aTruncateCutShortAtAnyStepIsWholeOrAbsent() {
    assertAtomic(
        () -> fill(catalog.loadNew(PAIRS, FAIL)),
        dying -> dying.truncate("pairs"),
        "Pairs[[1, a], [2, b]]",
        "Pairs[]");
  }

  @Test
  void aDropCutShortAtAnyStepIsWholeOrAbsent() {
    assertAtomic(
        () -> fill(catalog.loadNew(PAIRS, FAIL)),
        dying -> dying.drop("pairs"),
        "Pairs[[1, a], [2, b]]",
        "");
  }

  @Test
  void indexesOfTheIndexApiAreLeftAlone() {
    store.longIndex("pairs").insert(1, 2);
    reopen();
    assertThat(store.indexNames()).containsExactly("pairs");
    catalog.create(PAIRS);
    catalog.drop("pairs");
    reopen();
    assertThat(store.longIndex("pairs").getOrDefault(1, 0)).isEqualTo(2);
  }

  @Test
  void aNewerCatalogIsRefusedAndNoRowsAreDropped() {
    StoredTable table = catalog.create(PAIRS);
    byte[] key = new CatalogEntry(CatalogEntry.TABLE, table.id()).key();
    store.bytesIndex(Catalog.CATALOG_INDEX).put(key, new byte[] {2});
    assertThatThrownBy(this::reopen)
        .isInstanceOf(StoreFormatException.class)
        .hasMessageContaining("version 2");
    assertThat(store.indexNames()).contains(Catalog.indexName(table));
  }

  @Test
  void aReadOnlyCatalogReadsAndRefusesChanges() {
    fill(catalog.loadNew(PAIRS, FAIL));
    store.close();
    store = SoftStore.openReadOnly(directory.resolve("t.db"));
    catalog = new Catalog(store, true);
    assertThatThrownBy(() -> catalog.truncate("pairs")).isInstanceOf(StoreReadOnlyException.class);
    assertThatThrownBy(() -> catalog.drop("pairs")).isInstanceOf(StoreReadOnlyException.class);
    assertThat(contents()).isEqualTo("Pairs[[1, a], [2, b]]");
  }

  @Test
  void aLoadFailsOnSkipsOrReplacesDuplicates() {
    fill(catalog.loadNew(PAIRS, FAIL));
    assertThatThrownBy(() -> loadDuplicates(FAIL, 3))
        .isInstanceOf(ConstraintViolationException.class);
    assertThat(contents()).isEqualTo("Pairs[[1, a], [2, b]]");
    loadDuplicates(SKIP, 3);
    assertThat(contents()).isEqualTo("Pairs[[1, a], [2, b], [3, new]]");
    loadDuplicates(REPLACE, 4);
    assertThat(contents()).isEqualTo("Pairs[[1, again], [2, b], [3, new], [4, again]]");
  }

  @Test
  void aLoadThatLosesARaceLeavesNothing() {
    BulkLoad late = catalog.loadNew(PAIRS, FAIL);
    StoredTable table = catalog.create(PAIRS);
    assertThatThrownBy(() -> fill(late)).isInstanceOf(InvalidStatementException.class);
    assertThat(store.indexNames()).hasSize(2);
    try (BulkLoad load = catalog.load(table, FAIL)) {
      load.add(new Object[] {1, "lost"});
      load.add(new Object[] {9, "lost"});
      fill(catalog.load(table, FAIL));
      assertThatThrownBy(load::commit).isInstanceOf(ConflictException.class);
    }
    assertThat(contents()).isEqualTo("Pairs[[1, a], [2, b]]");
  }

  /** Lets the change make one more call to the store each round, until it gets to its end. */
  private void assertAtomic(Runnable setUp, Consumer<Catalog> change, String before, String after) {
    Set<String> outcomes = new HashSet<>();
    for (int steps = 0, left = -1; left < 0; steps++) {
      catalog.drop("pairs");
      setUp.run();
      AtomicInteger budget = new AtomicInteger(Integer.MAX_VALUE);
      Catalog dying = new Catalog(dyingStore(budget), false);
      budget.set(steps);
      try {
        change.accept(dying);
      } catch (IllegalStateException died) {
        assertThat(died).hasMessage("died");
      }
      left = budget.get();
      reopen();
      outcomes.add(contents());
      assertThat(store.indexNames().stream().filter(name -> name.contains("/table/")))
          .hasSameSizeAs(catalog.tables());
      catalog.drop("pairs");
      reopen();
      assertThat(catalog.tables()).as("after a drop, no older table comes back").isEmpty();
    }
    assertThat(outcomes).containsExactlyInAnyOrder(before, after);
  }

  private SoftStore dyingStore(AtomicInteger budget) {
    return (SoftStore)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SoftStore.class},
            (proxy, method, arguments) -> {
              if (budget.decrementAndGet() < 0) {
                throw new IllegalStateException("died");
              }
              return method.invoke(store, arguments);
            });
  }

  private void loadDuplicates(BulkLoad.OnDuplicate onDuplicate, int newKey) {
    try (BulkLoad load = catalog.load(catalog.table("pairs"), onDuplicate)) {
      assertThat(load.add(new Object[] {newKey, "new"})).isTrue();
      assertThat(load.add(new Object[] {newKey, "again"})).isFalse();
      assertThat(load.add(new Object[] {"1", "again"})).isFalse();
      load.commit();
    }
  }

  private static void fill(BulkLoad load) {
    try (load) {
      load.add(new Object[] {1, "a"});
      load.add(new Object[] {2, "b"});
      load.commit();
    }
  }

  private String contents() {
    StringBuilder text = new StringBuilder();
    for (StoredTable table : catalog.tables()) {
      List<String> rows = new ArrayList<>();
      for (BytesIndex.Cursor cursor = table.rows().cursor(); cursor.next(); ) {
        rows.add(Arrays.toString(table.decoder(0, 1).decode(cursor)));
      }
      text.append(table.name()).append(rows.stream().sorted().toList());
    }
    return text.toString();
  }

  private void reopen() {
    close();
    open();
  }
}
