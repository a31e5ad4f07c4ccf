package io.softindex.bench.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.bench.index.Stalls.Span;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class StallsTest {
  @Test
  void onlyThePartOfAPauseInsideAnOperationIsTakenOff() {
    List<Span> pauses = List.of(millis(0, 50), millis(90, 103), millis(120, 140), millis(300, 400));
    assertThat(millis(100, 200).lengthWithout(pauses)).hasMillis(100 - 3 - 20);
  }

  private static Span millis(long start, long end) {
    return new Span(Instant.ofEpochMilli(start), Instant.ofEpochMilli(end));
  }
}
