package io.softindex.proof.race;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import io.softindex.Seeds;
import io.softindex.internal.record.Longs;
import io.softindex.proof.power.HeapMedium;
import io.softindex.proof.subject.Encoding;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.Subject;
import io.softindex.proof.subject.Workload;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Test;

/**
 * Lincheck on a cramped subject, where a slot is reused by the next write and a few keys fill a
 * segment. The scenarios are ours, so that they are seeded and meet on the same keys. {@code
 * -Dlincheck=N} explores N times as many schedules of each.
 */
public abstract class LincheckSuite {
  private static final int EFFORT = Integer.getInteger("lincheck", 1);

  /**
   * Classes that work on one thread's own data. The model checker would waste time on them, or
   * fail: it knows no views of byte arrays, and mistakes the sentinel of an identity map for null.
   */
  private static final String[] UNSHARED = {
    Encoding.class.getName(),
    Longs.class.getName(),
    CRC32C.class.getName(),
    IdentityHashMap.class.getName()
  };

  private SplittableRandom random;

  /** For even keys and for odd ones, the key whose insert grows the table. */
  private int[] growers;

  protected abstract Subject subject();

  /** Returns further scenarios, in which no operation may wait for another. */
  List<ExecutionScenario> moreScenarios() {
    return List.of();
  }

  @Test
  void modelCheckingFindsItLinearizableAndObstructionFree() throws Throwable {
    begin("model checking");
    check(modelChecking().checkObstructionFreedom(true), scenarios(1, 1));
  }

  @Test
  void stressFindsItLinearizable() throws Throwable {
    begin("stress");
    check(new StressOptions().invocationsPerIteration(300 * EFFORT), scenarios(4, 3));
  }

  final void begin(String test) throws Throwable {
    long seed = Seeds.forTest(getClass().getSimpleName() + ", " + test);
    Method search = LincheckSuite.class.getDeclaredMethod("longestInserts", long.class);
    growers = (int[]) Stepwise.invoke(getClass(), search, seed);
    random = new SplittableRandom(seed);
    Driver.drive(subject(), seed);
  }

  /** Finds growth without knowing the table: an insert that rebuilds takes the most steps. */
  final int[] longestInserts(long seed) {
    Driver.drive(subject(), seed);
    Driver driver = new Driver();
    int[] longest = {0, 1};
    int[] steps = new int[Driver.KEYS];
    for (int key = 0; key < Driver.KEYS - 2; key++) {
      Op insert = Op.insert(key, key + 1);
      steps[key] = Stall.countSteps(() -> driver.apply(insert));
      if (steps[key] >= steps[longest[key % 2]] || key < 6) {
        longest[key % 2] = key;
      }
    }
    return longest;
  }

  static ModelCheckingOptions modelChecking() {
    return new ModelCheckingOptions()
        .invocationsPerIteration(40 * EFFORT)
        // Copying a segment or comparing a value is a long loop, which must not pass for spinning.
        .loopIterationsBeforeThreadSwitch(200)
        .loopBound(1000)
        .addGuarantee(forClasses(HeapMedium.class.getName()).allMethods().treatAsAtomic())
        .addGuarantee(forClasses(UNSHARED).allMethods().ignore())
        .addGuarantee(forClasses(Driver.class.getName()).methods("applyAll", "readAll").ignore());
  }

  static void check(Options<?, ?> options, List<ExecutionScenario> scenarios) {
    scenarios.forEach(options::addCustomScenario);
    options.iterations(0);
    // The first schedule also instruments the classes, which on a busy machine can pass for a hang.
    options.invocationTimeout$lincheck(Duration.ofMinutes(5).toMillis());
    options.minimizeFailedScenario(false);
    options.sequentialSpecification(Driver.Specification.class);
    options.check(Driver.class);
  }

  /** Only so many of the threads may commit batches, since batches wait for each other. */
  private List<ExecutionScenario> scenarios(int rounds, int batchingThreads) {
    List<ExecutionScenario> scenarios = new ArrayList<>(moreScenarios());
    for (int i = 0; i < 2 * rounds; i++) {
      scenarios.add(reuse(i % 2, batchingThreads));
      scenarios.add(growth(growers[i % 2]));
    }
    return scenarios;
  }

  /** Three threads on a key and its neighbour, whose records keep trading slots. */
  private ExecutionScenario reuse(int key, int batchingThreads) {
    Workload workload = new Workload(random.nextLong(), new int[Driver.KEYS]);
    List<Op> before = List.of(workload.next(Kind.INSERT, key));
    List<List<Op>> threads = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    threads.get(1).addAll(List.of(Op.remove(key), workload.next(Kind.INSERT, key + 2)));
    threads.get(2).add(Op.get(key));
    for (int thread : new int[] {0, 2, 0, 1}) {
      Set<Kind> kinds = EnumSet.copyOf(subject().kinds());
      if (thread >= batchingThreads) {
        kinds.remove(Kind.BATCH);
      }
      threads.get(thread).add(workload.next(kinds, new int[] {key, key, key + 2}));
    }
    return Driver.scenario(before, threads);
  }

  /** One thread grows the table, one inserts beside it, and one works on the keys that move. */
  private ExecutionScenario growth(int grower) {
    Workload workload = new Workload(random.nextLong(), new int[Driver.KEYS]);
    List<Op> before =
        IntStream.range(0, grower).mapToObj(key -> workload.next(Kind.INSERT, key)).toList();
    int[] moving = IntStream.iterate(grower, key -> key >= 0, key -> key - 2).toArray();
    return Driver.scenario(
        before,
        List.of(
            List.of(workload.next(Kind.INSERT, grower)),
            List.of(workload.next(Kind.INSERT, grower + 2), Op.get(grower)),
            IntStream.range(0, 3)
                .mapToObj(i -> workload.next(subject().kinds(), moving))
                .toList()));
  }
}
