package io.softindex.bench.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path directory;

  @Test
  void ratioIsAboveOneWhenWeDoBetterInAnyUnit() {
    Row row = row("work", 6, 2, 3);

    assertThat(row.ratio(Unit.MILLIONS_PER_SECOND)).isEqualTo(3);
    assertThat(row.misses(Unit.MILLIONS_PER_SECOND)).isFalse();
    assertThat(row.ratio(Unit.MILLISECONDS)).isEqualTo(1.0 / 3);
    assertThat(row.misses(Unit.MILLISECONDS)).isTrue();
  }

  @Test
  void tablesShowEachRatioBesideItsTarget() throws IOException {
    Report report = new Report(directory);
    report.update(
        Group.LONG,
        "quick form",
        List.of(
            new Row("reads", Figure.of(9, 10, 11), "peer", Figure.of(4), 2),
            row("writes", 3, 2, 2)));

    assertThat(squeezed(report.section(Group.LONG)))
        .contains("| reads | 10 ±10% | peer | 4 | 2.5x | 2x | met |")
        .contains("| writes | 3 | peer | 2 | 1.5x | 2x | **missed** |");
    assertThat(squeezed(report.summary())).contains("| peer | 1.5x to 2.5x | 2x | **1 of 2** |");
  }

  @Test
  void summaryNamesWhatTheRowsOfATargetShare() throws IOException {
    Report report = new Report(directory);
    report.update(
        Group.SQL,
        "quick form",
        List.of(
            row("SELECT, prepared", 30, 2, 10),
            row("DELETE, prepared", 40, 2, 10),
            row("SELECT, literals", 1, 2, 1.5)));

    assertThat(squeezed(report.summary()))
        .contains("(prepared) | peer | 15x to 20x | 10x | 2 of 2 |")
        .contains("(SELECT, literals) | peer | 0.5x | 1.5x | **0 of 1** |");
  }

  @Test
  void laterRunReplacesItsGroupAndKeepsTheOthers() throws IOException {
    new Report(directory).update(Group.LOAD, "first", List.of(row("old, dropped", 1, 2, 2)));
    new Report(directory).update(Group.RECOVERY, "second, kept", List.of(row("open", 50, 400, 2)));
    new Report(directory).update(Group.LOAD, "third", List.of(row("new", 1, 3, 2)));

    assertThat(squeezed(new Report(directory).draw(new Page(directory.resolve("page.md")))))
        .contains("| new | 1 | peer | 3 | 3x |", "| open | 50 | peer | 400 | 8x |", "second, kept")
        .doesNotContain("old", "first");
  }

  @Test
  void pageKeepsItsProseAroundNewResults() throws IOException {
    Path file = Files.writeString(directory.resolve("page.md"), "a\n<!-- r -->old<!-- /r -->\nz\n");

    new Page(file).replace("r", "new\n");

    assertThat(file).hasContent("a\n<!-- r -->\n\nnew\n\n<!-- /r -->\nz\n");
  }

  private static Row row(String work, double ours, double theirs, double target) {
    return new Row(work, Figure.of(ours), "peer", Figure.of(theirs), target);
  }

  private static String squeezed(String markdown) {
    return markdown.replaceAll(" +", " ");
  }
}
