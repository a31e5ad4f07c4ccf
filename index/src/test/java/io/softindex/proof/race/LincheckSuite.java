package io.softindex.proof.race;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import io.softindex.Durability;
import io.softindex.Seeds;
import io.softindex.internal.record.Longs;
import io.softindex.proof.power.Hardware;
import io.softindex.proof.power.HeapMedium;
import io.softindex.proof.subject.Encoding;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.Subject;
import io.softindex.proof.subject.Workload;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jetbrains.kotlinx.lincheck.Actor;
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
  static final int KEYS = 32;

  private static final int EFFORT = Integer.getInteger("lincheck", 1);

  /** Lincheck makes its own instances, so this is how they learn what to open. */
  private static volatile Setting setting;

  private record Setting(Subject subject, long seed) {}

  /** The subject, as Lincheck drives it. */
  public static final class Driver {
    private final Subject.Session session =
        setting.subject.open(
            new HeapMedium(Hardware.DISK), Durability.SYNC, Subject.cramped(setting.seed));

    public Driver() {
      // Extending the file may block, so have an area of each size beforehand.
      for (int value = 1; value <= 3; value++) {
        session.apply(Op.insert(1, value));
        session.apply(Op.remove(1));
      }
    }

    public int apply(Op op) {
      return session.apply(op);
    }
  }

  /** What it must be equivalent to. */
  public static final class Specification {
    private final int[] values = new int[KEYS];

    public int apply(Op op) {
      return op.applyTo(values);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Specification that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }

  protected abstract Subject subject();

  @Test
  void modelCheckingFindsItLinearizableAndObstructionFree() {
    SplittableRandom random = begin("model checking");
    check(modelChecking().checkObstructionFreedom(true), scenarios(random, 1));
  }

  @Test
  void stressFindsItLinearizable() {
    SplittableRandom random = begin("stress");
    check(new StressOptions().invocationsPerIteration(300 * EFFORT), scenarios(random, 3));
  }

  final SplittableRandom begin(String test) {
    long seed = Seeds.forTest(getClass().getSimpleName() + ", " + test);
    setting = new Setting(subject(), seed);
    return new SplittableRandom(seed);
  }

  static ModelCheckingOptions modelChecking() {
    return new ModelCheckingOptions()
        .invocationsPerIteration(100 * EFFORT)
        .addGuarantee(forClasses(HeapMedium.class.getName()).allMethods().treatAsAtomic())
        // These see only private arrays, through views that the model checker does not support.
        .addGuarantee(
            forClasses(Encoding.class.getName(), Longs.class.getName()).allMethods().ignore());
  }

  static void check(Options<?, ?> options, List<ExecutionScenario> scenarios) {
    scenarios.forEach(options::addCustomScenario);
    options.iterations(0);
    options.sequentialSpecification(Specification.class);
    options.check(Driver.class);
  }

  /** Only so many of the threads may commit batches, since batches wait for each other. */
  private List<ExecutionScenario> scenarios(SplittableRandom random, int batchingThreads) {
    List<ExecutionScenario> scenarios = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      scenarios.add(reuse(random, new int[] {i % 2, i % 2 + (i < 6 ? 2 : 1)}, batchingThreads));
    }
    for (int present = 4; present < KEYS; present += 4) {
      scenarios.add(growth(random, present));
    }
    return scenarios;
  }

  /** Three threads on two keys, whose records keep trading slots. */
  final ExecutionScenario reuse(SplittableRandom random, int[] keys, int batchingThreads) {
    Workload workload = new Workload(random.nextLong(), new int[KEYS]);
    List<Op> before = List.of(workload.next(Kind.INSERT, keys[0]));
    List<List<Op>> threads = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < 9; i++) {
      Set<Kind> kinds = EnumSet.copyOf(subject().kinds());
      if (i % 3 >= batchingThreads) {
        kinds.remove(Kind.BATCH);
      }
      threads.get(i % 3).add(workload.next(kinds, keys));
    }
    return scenario(before, threads, Arrays.stream(keys));
  }

  /**
   * Two threads insert the next four keys, while a third works on those of the same index. Over all
   * scenarios each insert from the fifth on is raced, and so is each rebuild.
   */
  private ExecutionScenario growth(SplittableRandom random, int present) {
    Workload workload = new Workload(random.nextLong(), new int[KEYS]);
    List<Op> before =
        IntStream.range(0, present).mapToObj(key -> workload.next(Kind.INSERT, key)).toList();
    List<List<Op>> threads = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < 4; i++) {
      threads.get(i / 2).add(workload.next(Kind.INSERT, present + i));
      int[] keys = {random.nextInt(present), present + i};
      threads.get(2).add(workload.next(subject().kinds(), keys));
    }
    return scenario(before, threads, IntStream.range(0, present + 4));
  }

  static ExecutionScenario scenario(List<Op> before, List<List<Op>> threads, IntStream readAfter) {
    return new ExecutionScenario(
        actors(before),
        threads.stream().map(LincheckSuite::actors).toList(),
        actors(readAfter.mapToObj(Op::get).toList()),
        null);
  }

  private static List<Actor> actors(List<Op> ops) {
    try {
      Method apply = Driver.class.getMethod("apply", Op.class);
      return ops.stream().map(op -> new Actor(apply, List.of(op))).toList();
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
