package io.softindex.golden;

import static io.softindex.golden.Golden.BYTES;
import static io.softindex.golden.Golden.DOOMED;
import static io.softindex.golden.Golden.EMPTY;
import static io.softindex.golden.Golden.LONGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.CheckReport;
import io.softindex.SoftStore;
import io.softindex.fixture.Dump;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** If this fails, the code can no longer read files that users have. */
class GoldenFileTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(Golden.class)
  void aFileOfFormatVersionOneOpensWholeAndTakesWrites(Golden golden) throws IOException {
    Path file = golden.unpackTo(directory.resolve("store"));
    Map<String, String> rows = rowsOf(golden);

    CheckReport report = SoftStore.check(file);
    assertThat(report.damage()).isEmpty();
    assertThat(report.tornWrites()).isEqualTo(tornWritesOf(golden));

    try (SoftStore store = SoftStore.open(file)) {
      assertThat(Dump.of(store)).containsExactlyInAnyOrderEntriesOf(rows);
      assertThat(store.indexNames()).contains(LONGS, BYTES, EMPTY).doesNotContain("dropped");
      assertThat(store.longIndex(LONGS).remove(1)).isTrue();
      assertThat(store.longIndex("new").insert(5, 50)).isTrue();
    }

    rows.remove(LONGS + "/1");
    rows.put("new/5", "50");
    assertThat(Dump.of(file)).containsExactlyInAnyOrderEntriesOf(rows);
  }

  private static Map<String, String> rowsOf(Golden golden) {
    Map<String, String> rows = Golden.rows();
    switch (golden) {
      case AFTER_A_COMMIT -> {
        rows.putAll(Map.of(LONGS + "/1", "10", LONGS + "/4", "40"));
        rows.remove(LONGS + "/2");
      }
      case IN_A_REPLACEMENT -> rows.put(LONGS + "/1", "10"); // The record nearer the start wins.
      case IN_A_DROP -> rows.remove(DOOMED + "/1");
      case CLOSED, BEFORE_A_COMMIT, TORN -> {}
    }
    return rows;
  }

  private static int tornWritesOf(Golden golden) {
    return switch (golden) {
      case BEFORE_A_COMMIT -> 2;
      case TORN -> 1;
      case CLOSED, IN_A_REPLACEMENT, AFTER_A_COMMIT, IN_A_DROP -> 0;
    };
  }
}
