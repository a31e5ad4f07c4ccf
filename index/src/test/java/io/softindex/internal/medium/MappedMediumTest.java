package io.softindex.internal.medium;

import static io.softindex.internal.medium.Medium.HUGE_PAGE;
import static io.softindex.internal.medium.Medium.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.softindex.Durability;
import io.softindex.StoreFullException;
import io.softindex.fixture.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The growth of a real file, whose last window is mapped ahead of it. */
class MappedMediumTest {
  private static final long FILL = 0x5EED;

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void eachGrowthAddsWhatWasAskedForAndKeepsTheRest(Durability durability) throws IOException {
    Path file = directory.resolve("grown");
    int step = 3 * HUGE_PAGE; // Some steps straddle two windows.
    try (Medium medium = MappedMedium.open(file, durability)) {
      while (medium.length() < 2L * WINDOW) {
        long from = medium.length();
        long to = from + step;
        medium.grow(to, FILL);

        assertThat(Files.size(file)).isEqualTo(to);
        assertThat(medium.getLong(from)).isEqualTo(FILL);
        assertThat(medium.getLong(to - Long.BYTES)).isEqualTo(FILL);
        assertThatThrownBy(() -> medium.getLong(to)).isInstanceOf(IndexOutOfBoundsException.class);
        medium.putLong(from, from);
        medium.psync(from, Long.BYTES);
      }
    }
    try (Medium medium = MappedMedium.open(file, null)) {
      for (long at = 0; at < 2L * WINDOW; at += step) {
        assertThat(medium.getLong(at)).isEqualTo(at);
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void growthWithinALaterWindowMapsNothingAgain() throws IOException {
    Path file = directory.resolve("grown");
    try (Medium medium = MappedMedium.open(file, Durability.PROCESS)) {
      medium.grow(WINDOW, FILL);
      medium.grow(WINDOW + HUGE_PAGE, FILL);
      List<String> before = mappingsOf(file);
      while (medium.length() < 2L * WINDOW) {
        medium.grow(medium.length() + HUGE_PAGE, FILL);
      }
      assertThat(mappingsOf(file)).isNotEmpty().isSubsetOf(before);
    }
  }

  private static List<String> mappingsOf(Path file) throws IOException {
    String name = file.toRealPath().toString();
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
      return lines.filter(line -> line.endsWith(name)).toList();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLimitOnFileSizeInsideAWindowIsReached() throws IOException {
    Path file = directory.resolve("limited");
    long limit = WINDOW + 3 * HUGE_PAGE;
    try (ChildJvm child = ChildJvm.startWithFileLimit(limit, Filler.class, file)) {
      child.awaitLine("refused at " + limit);
    }
    assertThat(Files.size(file)).isEqualTo(limit);
  }

  /** Grows a file until that is refused. */
  static final class Filler {
    private Filler() {}

    public static void main(String[] arguments) {
      Medium medium = MappedMedium.open(Path.of(arguments[0]), Durability.PROCESS);
      try (medium) {
        while (medium.length() < 2L * WINDOW) {
          medium.grow(medium.length() + HUGE_PAGE, FILL);
        }
      } catch (StoreFullException e) {
        System.out.println("refused at " + medium.length());
      }
    }
  }
}
