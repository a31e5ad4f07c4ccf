package io.softindex.bench.index;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import jdk.jfr.StackTrace;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/**
 * Slow operations, less the collector's pauses inside them. The flight recorder times both on one
 * clock, and knows of pauses that the management beans do not count.
 */
final class Stalls implements AutoCloseable {
  /** Quicker operations are not recorded, so this is the least that can be reported. */
  private static final Duration THRESHOLD = Duration.ofNanos(50_000);

  private static final String OPERATION = "io.softindex.bench.Operation";
  private static final String PAUSE = "jdk.GCPhasePause";

  /** To be begun before an operation, and committed after it. */
  @Name(OPERATION)
  @StackTrace(false)
  static final class Operation extends Event {}

  /** A stretch of time. */
  record Span(Instant start, Instant end) {
    Duration overlap(Span other) {
      Instant from = start.isAfter(other.start) ? start : other.start;
      Instant to = end.isBefore(other.end) ? end : other.end;
      return from.isBefore(to) ? Duration.between(from, to) : Duration.ZERO;
    }

    Duration lengthWithout(List<Span> pauses) {
      return pauses.stream()
          .map(this::overlap)
          .reduce(Duration.between(start, end), Duration::minus);
    }
  }

  private final Recording recording = new Recording();

  Stalls() {
    recording.enable(Operation.class).withThreshold(THRESHOLD);
    recording.enable(PAUSE).withThreshold(Duration.ZERO);
    recording.start();
  }

  /** Ends the recording, by way of the file, and returns the slowest operation's time. */
  Duration slowest(Path file) throws IOException {
    recording.stop();
    recording.dump(file);
    List<RecordedEvent> events = RecordingFile.readAllEvents(file);
    List<Span> pauses = spans(events, PAUSE);
    return spans(events, OPERATION).stream()
        .map(operation -> operation.lengthWithout(pauses))
        .reduce(THRESHOLD, (a, b) -> a.compareTo(b) > 0 ? a : b);
  }

  private static List<Span> spans(List<RecordedEvent> events, String name) {
    return events.stream()
        .filter(event -> event.getEventType().getName().equals(name))
        .map(event -> new Span(event.getStartTime(), event.getEndTime()))
        .toList();
  }

  @Override
  public void close() {
    recording.close();
  }
}
