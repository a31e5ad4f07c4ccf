package io.softindex.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.fixture.ChildJvm;
import io.softindex.fixture.Image;
import io.softindex.fixture.Opener;
import io.softindex.fixture.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The log's level is fixed for a JVM, so the opens happen in another. */
class OpenLogTest {
  @TempDir Path directory;

  /** Takes pairs of path and mode. */
  public static void main(String[] arguments) {
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
    for (int i = 0; i < arguments.length; i += 2) {
      try (SoftStore store = Opener.open(arguments[i], arguments[i + 1])) {
        store.sync();
      }
    }
  }

  @Test
  void eachOpenLogsOneLineAndNothingElseIsPrinted() throws IOException {
    Path sound = directory.resolve("sound");
    int rows = Sample.create(sound).size();

    List<String> lines =
        ChildJvm.run(
            OpenLogTest.class,
            directory.resolve("new"),
            Durability.SYNC,
            sound,
            Opener.READ_ONLY,
            withATornWrite(Durability.SYNC),
            Durability.SYNC,
            withATornWrite(Durability.PROCESS),
            Durability.PROCESS);

    assertThat(lines)
        .satisfiesExactly(
            line -> assertThat(line).matches(pattern("INFO", "new", "SYNC", 0, 0)),
            line -> assertThat(line).matches(pattern("INFO", "sound", "read-only", rows, 0)),
            line -> assertThat(line).matches(pattern("INFO", "torn-SYNC", "SYNC", rows - 1, 1)),
            line ->
                assertThat(line).matches(pattern("WARN", "torn-PROCESS", "PROCESS", rows - 1, 1)));
  }

  private Path withATornWrite(Durability durability) throws IOException {
    Path file = directory.resolve("torn-" + durability);
    Image image = Image.afterDeath(file, durability, Sample::fill);
    return image.flipped(image.find(Sample.VALUE)).writeTo(file);
  }

  private static String pattern(String level, String file, String mode, int rows, int torn) {
    return (".* %s io.softindex.SoftStore - Opened .*%s \\((ordinary file|DAX), %s\\): "
            + "%d rows recovered, %d torn writes dropped, \\d+ ms")
        .formatted(level, file, mode, rows, torn);
  }
}
