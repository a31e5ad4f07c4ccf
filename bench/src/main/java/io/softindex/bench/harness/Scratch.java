package io.softindex.bench.harness;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A directory for the files of one run, deleted on close. It lies under {@code $SOFT_BENCH_DIR} or
 * else the build directory, since the system's temporary directory is often memory.
 */
public final class Scratch implements AutoCloseable {
  private static final String PARENT_VARIABLE = "SOFT_BENCH_DIR";
  private static final Set<String> MEMORY_FILE_SYSTEMS = Set.of("tmpfs", "ramfs");

  private final Path directory;

  /** Creates the directory, and refuses one that is not on a disk. */
  public Scratch() throws IOException {
    Path parent = parent();
    if (MEMORY_FILE_SYSTEMS.contains(Files.getFileStore(parent).type())) {
      throw new IOException(
          parent + " is in memory; set " + PARENT_VARIABLE + " to a directory on a disk");
    }
    directory = Files.createTempDirectory(parent, "run-");
    // A benchmark that fails never reaches its tear-down.
    Runtime.getRuntime().addShutdownHook(new Thread(this::closeAtExit));
  }

  /** Returns the directory in which scratch directories are made, and creates it. */
  public static Path parent() throws IOException {
    String chosen = System.getenv(PARENT_VARIABLE);
    return Files.createDirectories(
        chosen == null ? buildDirectory().resolve("stores") : Path.of(chosen));
  }

  /** Returns {@code bench/target}, from which this code runs. */
  public static Path buildDirectory() {
    try {
      return Path.of(Scratch.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("..")
          .normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot tell where the benchmarks were loaded from", e);
    }
  }

  /** Returns the directory. */
  public Path directory() {
    return directory;
  }

  /** Returns the path of a file in the directory. */
  public Path file(String name) {
    return directory.resolve(name);
  }

  @Override
  public void close() throws IOException {
    if (!Files.exists(directory)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(directory)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }

  private void closeAtExit() {
    try {
      close();
    } catch (IOException e) {
      System.err.println("could not delete " + directory + ": " + e);
    }
  }
}
