package io.softindex.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphsTest {
  /** Log-free runs at 2, link-free at 3, and SOFT at 5 for each thread. */
  private static Graphs graphsOf(List<Sweep> sweeps) {
    Map<Point, Scores> measured = new HashMap<>();
    for (Sweep sweep : sweeps) {
      for (Point point : sweep.points()) {
        Scores scores = new Scores();
        scores.put(Algorithm.LOG_FREE, new Figure(2, 0.06));
        scores.put(Algorithm.LINK_FREE, new Figure(3, 0.12));
        scores.put(Algorithm.SOFT, new Figure(5.0 * point.threads(), 0));
        measured.put(point, scores);
      }
    }
    return new Graphs(measured);
  }

  @Test
  void threadsDoubleUpToAllThatThereAre() {
    assertThat(Sweep.all(6).get(0).points()).extracting(Point::threads).containsExactly(1, 2, 4, 6);
    assertThat(Sweep.all(1).get(0).points()).extracting(Point::threads).containsExactly(1);
  }

  @Test
  void aGainIsOverLogFreeAndCarriesBothErrors() {
    List<Sweep> sweeps = Sweep.all(2);

    assertThat(graphsOf(sweeps).table(sweeps.get(0)).markdown().replaceAll(" +", " "))
        .contains("| 2 | 2 ±3% | 3 ±4% | 10 | 1.5x ±5% | 5x ±3% |");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6, 128})
  void everyClaimOfThePaperHasAMeasuredCounterpart(int threads) {
    String claims = graphsOf(Sweep.all(threads)).claims(threads).markdown().replaceAll(" +", " ");

    assertThat(claims)
        .hasLineCount(2 + Claim.ALL.size())
        .contains("| 90% | 32, " + threads + " | 3.39x | " + Figure.rounded(2.5 * threads) + "x");
  }

  @Test
  void eachSweepHasItsOwnTwoCharts(@TempDir Path directory) throws IOException {
    List<Sweep> sweeps = Sweep.all(2);
    assertThat(sweeps).extracting(Sweep::name).doesNotHaveDuplicates();

    String images =
        graphsOf(sweeps).draw(sweeps.subList(0, 1), directory, new Page(directory.resolve("a.md")));

    for (String chart : List.of("threads-list-range-256.png", "threads-list-range-256-gain.png")) {
      assertThat(images).contains("(" + chart + ")");
      assertThat(directory.resolve(chart)).isNotEmptyFile();
    }
  }
}
