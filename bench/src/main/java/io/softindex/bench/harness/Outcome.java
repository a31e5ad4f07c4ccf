package io.softindex.bench.harness;

import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** What the measured iterations of a case gave, over all its forks. */
public final class Outcome {
  private final List<IterationResult> iterations;

  Outcome(List<IterationResult> iterations) {
    this.iterations = iterations;
  }

  /** Returns the primary result, in the benchmark's own unit. */
  public Figure score() {
    return summarize(IterationResult::getPrimaryResult);
  }

  /** Returns a secondary result, such as a field of an {@code AuxCounters} state, per iteration. */
  public Figure counter(String name) {
    return summarize(
        iteration -> {
          Result<?> counter = iteration.getSecondaryResults().get(name);
          if (counter == null) {
            throw new IllegalArgumentException(
                "no counter " + name + " among " + iteration.getSecondaryResults().keySet());
          }
          return counter;
        });
  }

  private Figure summarize(Function<IterationResult, Result<?>> result) {
    return Figure.of(iterations.stream().map(result).mapToDouble(Result::getScore).toArray());
  }
}
