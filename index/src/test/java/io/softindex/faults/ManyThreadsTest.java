package io.softindex.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.fixture.ChildJvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * 100,000 threads each insert a key, remove it and end. They run in a JVM of their own, so that all
 * growth of the heap is theirs. A leak of 32 bytes a thread would break either bound.
 */
class ManyThreadsTest {
  private static final int THREADS = 100_000;
  private static final long MOST_BYTES = 2 << 20;

  @TempDir Path directory;

  @Test
  void shortLivedThreadsLeakNothing() throws IOException {
    assertNoLeak(Durability.PROCESS, "platform", 8);
  }

  @ParameterizedTest
  @EnumSource(Durability.class)
  @EnabledForJreRange(min = JRE.JAVA_21)
  void virtualThreadsLeakNothing(Durability durability) throws IOException {
    assertNoLeak(durability, "virtual", 25_000);
  }

  private void assertNoLeak(Durability durability, String kind, int atOnce) throws IOException {
    Path file = directory.resolve("store");

    List<String> lines = ChildJvm.run(ManyThreadsTest.class, file, durability, kind, atOnce);

    assertThat(lines).hasSize(1);
    assertThat(Long.parseLong(lines.get(0))).as("the heap's growth").isLessThan(MOST_BYTES);
    assertThat(file.toFile().length()).as("the file's length").isLessThan(MOST_BYTES);
    assertThat(SoftStore.check(file).entries()).isEqualTo(THREADS / 1000);
  }

  /** Prints by how much the heap has grown. Every thousandth thread leaves its key. */
  public static void main(String[] arguments) throws Exception {
    ThreadFactory factory = arguments[2].equals("virtual") ? virtualThreads() : Thread::new;
    int atOnce = Integer.parseInt(arguments[3]);
    try (SoftStore store =
        SoftStore.open(Path.of(arguments[0]), Durability.valueOf(arguments[1]))) {
      LongIndex keys = store.longIndex("keys");
      long before = liveHeapBytes();
      List<Thread> wave = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        long key = i;
        wave.add(factory.newThread(() -> visit(keys, key)));
        if (wave.size() == atOnce) {
          wave.forEach(Thread::start);
          while (!wave.isEmpty()) {
            wave.remove(wave.size() - 1).join();
          }
        }
      }
      System.out.println(liveHeapBytes() - before);
    }
  }

  private static void visit(LongIndex keys, long key) {
    if (keys.insert(key, key) && keys.contains(key) && key % 1000 != 0) {
      keys.remove(key);
    }
  }

  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }

  private static long liveHeapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
