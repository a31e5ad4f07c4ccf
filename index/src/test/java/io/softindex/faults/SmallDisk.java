package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A directory on a file system that a test may fill: the one that {@code -DsmallDisk} names, or a
 * tmpfs of its own. Where there is neither, the test is skipped.
 */
final class SmallDisk implements AutoCloseable {
  private static final String GIVEN = System.getProperty("smallDisk", "");

  private final Path directory;

  SmallDisk(Path scratch) throws IOException {
    if (GIVEN.isEmpty()) {
      directory = Files.createDirectory(scratch.resolve("tmpfs"));
      assumeTrue(
          succeeds("mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", directory.toString()),
          "This user cannot mount a tmpfs; name a small file system with -DsmallDisk=DIR");
    } else {
      assertThat(Files.getFileStore(Path.of(GIVEN)).getTotalSpace())
          .as("the size of %s, which is about to be filled", GIVEN)
          .isLessThanOrEqualTo(64 << 20);
      directory = Files.createTempDirectory(Path.of(GIVEN), "soft-index");
    }
  }

  private static boolean succeeds(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      return process.onExit().join().exitValue() == 0;
    } catch (IOException noSuchCommand) {
      return false;
    }
  }

  Path resolve(String name) {
    return directory.resolve(name);
  }

  String[] fileNames() {
    return directory.toFile().list();
  }

  /** Takes all the room there is, but for some bytes. */
  void fill(int bytesLeft) throws IOException {
    Files.write(resolve("spare"), new byte[bytesLeft]);
    try (OutputStream ballast = Files.newOutputStream(resolve("ballast"))) {
      for (byte[] block = new byte[4096]; ; ) {
        ballast.write(block);
      }
    } catch (IOException full) {
      Files.delete(resolve("spare"));
    }
  }

  void makeRoom() throws IOException {
    Files.delete(resolve("ballast"));
  }

  @Override
  public void close() throws IOException {
    if (GIVEN.isEmpty()) {
      // Lazily: before JDK 22 a closed store stays mapped until it is collected.
      assertThat(succeeds("umount", "-l", directory.toString())).isTrue();
      return;
    }
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(directory);
  }
}
