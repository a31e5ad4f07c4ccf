package io.softindex.sqltests.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher builds. A copy runs in an empty checkout, with stand-ins for mvn and java. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final String SETUP =
      """
      export PATH="$PWD/bin:$PATH" JAVA_HOME="$PWD" CALLS="$PWD/calls"
      : > calls
      """;

  @TempDir Path directory;

  @BeforeEach
  void makeCheckout() throws Exception {
    Child.run(
        directory,
        """
        set -e
        mkdir -p bin 'a checkout/index/src/main' 'a checkout/calcite-adapter/src/main'
        cp "$SOFTSQL" 'a checkout'
        (cd 'a checkout' && touch pom.xml index/pom.xml calcite-adapter/pom.xml index/src/main/A.java)
        ln -s '../a checkout/softsql' bin/link
        cat > bin/mvn <<'END'
        #!/bin/sh
        echo mvn >> "$CALLS"; echo noise; cat; touch calcite-adapter/target/softsql.jar; exit ${FAIL:-0}
        END
        cat > bin/java <<'END'
        #!/bin/sh
        case $1 in -XX:ArchiveClassesAtExit=*) echo train >> "$CALLS"; echo x > "${1#*=}"; exit;; esac
        for last; do :; done; echo "$last $(cat)"
        END
        chmod +x bin/mvn bin/java
        """);
  }

  @Test
  void buildsOnceQuietlyAndPassesOnArgumentsAndInput() throws Exception {
    assertThat(launch("echo in | link 'a * b'")).isEqualTo("a * b in\n");
    assertThat(calls()).isEqualTo("mvn\ntrain\n");
    launch("link again < /dev/null");
    assertThat(calls()).isEmpty();
  }

  @Test
  void buildsAgainAfterASourceChanges() throws Exception {
    launch("link first < /dev/null; touch -t 200001010000 a*/calcite-adapter/target/*");
    launch("link second < /dev/null");
    assertThat(calls()).isEqualTo("mvn\ntrain\n");
  }

  @Test
  void aFailedBuildShowsItsLogAndItsJarIsNeverRun() throws Exception {
    assertThat(launch("FAIL=1 link first < /dev/null; echo $?"))
        .isEqualTo("noise\nError: the build of softsql.jar failed\n1\n");
    launch("link second < /dev/null");
    assertThat(calls()).startsWith("mvn\n");
  }

  private String launch(String line) throws Exception {
    return Child.run(directory, SETUP + line);
  }

  private String calls() throws Exception {
    return Files.readString(directory.resolve("calls"));
  }
}
