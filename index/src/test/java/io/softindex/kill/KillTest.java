package io.softindex.kill;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Contents;
import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.SoftStore;
import io.softindex.fixture.ChildJvm;
import io.softindex.fixture.Dump;
import io.softindex.kill.Script.IndexKey;
import io.softindex.kill.Script.Space;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Kills a {@link Writer} again and again on one file. After each kill, a thread's keys must be
 * exactly as its acknowledged steps left them, or as the one step after those would.
 */
class KillTest {
  private static final int KILLS = Integer.getInteger("kills", 8);

  @TempDir Path directory;

  private final Random random = new Random(Seeds.forTest("KillTest"));

  @ParameterizedTest
  @EnumSource(Durability.class)
  void everyAcknowledgedWriteAndNothingElseSurvivesAKill(Durability durability) throws IOException {
    Path file = directory.resolve("store");
    State before = new State(Map.of(), 0);
    long allSteps = 0;
    for (int round = 0; round < KILLS; round++) {
      long seed = random.nextLong();
      Path progressFile = directory.resolve("progress-" + round);
      Progress progress = new Progress(progressFile);
      try (ChildJvm writer = ChildJvm.start(Writer.class, file, durability, progressFile, seed)) {
        writer.awaitLine(Writer.OPENING);
        if (round % 4 == 0) { // Early, to land in creation or recovery.
          LockSupport.parkNanos(random.nextLong(100_000_000));
        } else {
          awaitSteps(writer, progress, durability == Durability.SYNC ? 600 : 30_000);
        }
        writer.kill();
      }
      // A read-only look leaves the repairs to the next writer.
      try (SoftStore store =
          round % 2 == 0 ? SoftStore.open(file, durability) : SoftStore.openReadOnly(file)) {
        State after = State.of(store);
        verify(before, after, seed, progress);
        before = after;
      }
      allSteps += progress.total();
    }
    assertThat(before.versions).isNotEmpty();
    System.out.printf(
        "KillTest: %d kills, %d acknowledged %s steps%n", KILLS, allSteps, durability);
  }

  private void awaitSteps(ChildJvm writer, Progress progress, int most) {
    for (int wanted = random.nextInt(most / 10, most); progress.total() < wanted; ) {
      writer.assertAlive();
      LockSupport.parkNanos(500_000);
    }
  }

  private static void verify(State before, State after, long seed, Progress progress) {
    long increments = 0;
    long incrementsUnderWay = 0;
    for (int thread = 0; thread < Writer.THREADS; thread++) {
      Script script = new Script(seed, thread);
      Map<IndexKey, Long> expected = before.versionsOf(thread);
      for (long step = 0; step < progress.of(thread); step++) {
        increments += play(script.next(), expected);
      }
      Map<IndexKey, Long> oneStepLater = new HashMap<>(expected);
      incrementsUnderWay += play(script.next(), oneStepLater);
      Map<IndexKey, Long> found = after.versionsOf(thread);
      if (!found.equals(oneStepLater)) {
        assertThat(found).as("thread %d", thread).containsExactlyInAnyOrderEntriesOf(expected);
      }
    }
    assertThat(after.versions.keySet()).allMatch(key -> key.thread() < Writer.THREADS);
    assertThat(after.counter - before.counter)
        .isBetween(increments, increments + incrementsUnderWay);
  }

  /** Takes a step on a map, and returns what it adds to the counter. */
  private static int play(Script.Step step, Map<IndexKey, Long> versions) {
    if (step instanceof Script.Write write) {
      for (Script.Change change : write.changes()) {
        long version = change.version();
        versions.compute(change.key(), (key, old) -> version == Script.ABSENT ? null : version);
      }
    } else if (step instanceof Script.DropPassing) {
      versions.keySet().removeIf(key -> key.space() == Space.PASSING);
    }
    return step instanceof Script.Increment ? 1 : 0;
  }

  private record State(Map<IndexKey, Long> versions, long counter) {
    /** Also verifies that values are whole, that sizes are right and that no transfer is split. */
    static State of(SoftStore store) {
      Map<IndexKey, Long> versions = new HashMap<>();
      for (Space space : new Space[] {Space.LONGS, Space.PASSING}) {
        longs(store, space.name())
            .forEach((key, value) -> versions.put(new IndexKey(space, key), value));
      }
      if (store.indexNames().contains(Space.BYTES.name())) {
        for (var cursor = store.bytesIndex(Space.BYTES.name()).cursor(); cursor.next(); ) {
          long version = ByteBuffer.wrap(cursor.value()).getLong();
          assertThat(Arrays.mismatch(cursor.value(), Script.valueOf(version))).isEqualTo(-1);
          versions.put(new IndexKey(Space.BYTES, Long.parseLong(Dump.text(cursor.key()))), version);
        }
      }
      Map<Long, Long> contended = longs(store, Writer.CONTENDED);
      long counter = contended.getOrDefault(Writer.COUNTER, 0L);
      assertThat(sum(contended) - counter).as("the sum of the accounts").isZero();
      assertThat(sum(store.stats().entries())).isEqualTo(versions.size() + contended.size());
      return new State(versions, counter);
    }

    private static Map<Long, Long> longs(SoftStore store, String name) {
      return store.indexNames().contains(name) ? Contents.of(store.longIndex(name)) : Map.of();
    }

    private static long sum(Map<?, Long> map) {
      return map.values().stream().mapToLong(Long::longValue).sum();
    }

    Map<IndexKey, Long> versionsOf(int thread) {
      return versions.entrySet().stream()
          .filter(entry -> entry.getKey().thread() == thread)
          .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, HashMap::new));
    }
  }
}
