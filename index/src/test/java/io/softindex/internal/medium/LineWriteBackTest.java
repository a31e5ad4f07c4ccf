package io.softindex.internal.medium;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another JVM, with the flags in question, writes a line back if it is told that this is safe. */
class LineWriteBackTest {
  @TempDir Path directory;

  public static void main(String[] arguments) throws ReflectiveOperationException {
    if (LineWriteBack.worksFor("pmem.db")) {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = type.getMethod("getUnsafe").invoke(null);
      if ((boolean) type.getMethod("isWritebackEnabled").invoke(null)) {
        Object line = type.getMethod("allocateMemory", long.class).invoke(unsafe, 64);
        type.getMethod("writebackMemory", long.class, long.class).invoke(unsafe, line, 64);
      }
      System.out.println("written back");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xmixed",
        "-XX:-TieredCompilation",
        "-Xint -XX:+UnlockDiagnosticVMOptions -XX:-DelayCompilerStubsGeneration"
      })
  void linesAreWrittenBackWhereTheJvmHasItsStubs(String flags) throws IOException {
    assertThat(outputWith(flags)).contains("written back");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xint",
        "-XX:TieredStopAtLevel=1",
        "-XX:TieredStopAtLevel=3",
        "-XX:CompilationMode=quick-only"
      })
  void withoutTheTopTierANewJvmWarnsInsteadOfCrashing(String flags) throws IOException {
    assertThat(outputWith(flags))
        .contains(Runtime.version().feature() < 21 ? "written back" : "will be flushed by msync");
  }

  private String outputWith(String flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    command.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
    command.addAll(List.of(flags.split(" ")));
    command.add("--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));
    Process child =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    return new String(child.getInputStream().readAllBytes(), UTF_8);
  }
}
