package io.softindex.sqltests.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A line of sh, run in a directory under LANG=C, with both of its output streams as one. {@code
 * $SOFTSQL} is the launcher and {@code $JAR} the jar.
 */
final class Child implements AutoCloseable {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private static final long PATIENCE_SECONDS = 180;

  private final Process process;

  /** The line goes through a file, since this JVM's own locale might garble an argument. */
  Child(Path directory, String line) throws IOException {
    Path script = Files.writeString(Files.createTempFile(directory, "line", ".sh"), line);
    ProcessBuilder builder =
        new ProcessBuilder("sh", script.toString())
            .directory(directory.toFile())
            .redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("LC_") || name.contains("JAVA_"));
    environment.put("LANG", "C");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put("SOFTSQL", CHECKOUT.resolve("softsql").toString());
    environment.put("JAR", CHECKOUT.resolve("calcite-adapter/target/softsql.jar").toString());
    this.process = builder.start();
    // Ending a child that hangs also ends a read of its output.
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(this::close);
  }

  /** Returns all that a line prints. It must succeed. */
  static String run(Path directory, String line) throws IOException, InterruptedException {
    try (Child child = new Child(directory, line)) {
      return child.finish();
    }
  }

  /** Skips a test whose tool or data is missing, unless the build demands that they are there. */
  static void needs(Path file) {
    assumeTrue(Files.exists(file) || Boolean.getBoolean("ieee.required"), "There is no " + file);
    assertThat(file).exists();
  }

  void type(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Returns the output up to and with some text. Both are taken as ASCII. */
  String await(String text) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(text, seen.length() - text.length()) < 0) {
      int next = process.getInputStream().read();
      if (next < 0) {
        throw new AssertionError("The output ended without " + text + ":\n" + seen);
      }
      seen.append((char) next);
    }
    return seen.toString();
  }

  /** Returns the rest of the output, once the child has succeeded. */
  String finish() throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** Does as kill -9, and returns the exit status. */
  int kill() throws InterruptedException {
    close();
    return process.waitFor();
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
