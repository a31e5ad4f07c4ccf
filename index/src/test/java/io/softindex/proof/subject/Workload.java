package io.softindex.proof.subject;

import static io.softindex.proof.subject.Op.ABSENT;

import io.softindex.proof.subject.Op.Kind;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes up operations. No value is written twice, so a value names its write. It follows the state
 * that its operations would give in sequence, so that most conditions hold. Thread-safe.
 */
public final class Workload {
  private static final List<Kind> STEPS =
      List.of(Kind.INSERT, Kind.PUT, Kind.REPLACE, Kind.REMOVE, Kind.REMOVE_IF, Kind.CHECK);

  private final SplittableRandom random;
  private final int[] likely;
  private int lastValue;

  /** Starts from the values that the keys have now. */
  public Workload(long seed, int[] values) {
    random = new SplittableRandom(seed);
    likely = values.clone();
    lastValue = Arrays.stream(values).max().orElse(0);
  }

  /** Returns an operation of one of some kinds, on any key. */
  public synchronized Op next(Collection<Kind> kinds) {
    return next(kinds, new int[0]);
  }

  /** Returns an operation of one of some kinds, on some of these keys. */
  public synchronized Op next(Collection<Kind> kinds, int[] keys) {
    Kind kind = kinds.stream().sorted().toList().get(random.nextInt(kinds.size()));
    Op op = kind == Kind.BATCH ? batch(keys) : single(kind, pick(keys), likely);
    op.applyTo(likely);
    return op;
  }

  /** Returns an operation of a given kind on a given key. */
  public Op next(Kind kind, int key) {
    return next(List.of(kind), new int[] {key});
  }

  private int pick(int[] keys) {
    return keys.length == 0 ? random.nextInt(likely.length) : keys[random.nextInt(keys.length)];
  }

  private Op batch(int[] keys) {
    int[] draft = likely.clone();
    Op[] steps = new Op[random.nextInt(2, 5)];
    for (int i = 0; i < steps.length; i++) {
      int key = pick(keys);
      Kind kind = STEPS.get(random.nextInt(STEPS.size()));
      boolean doomed =
          draft[key] == ABSENT
              ? kind == Kind.REPLACE || kind == Kind.REMOVE_IF
              : kind == Kind.INSERT;
      steps[i] = single(doomed && random.nextInt(8) > 0 ? Kind.PUT : kind, key, draft);
      steps[i].applyTo(draft);
    }
    return Op.batch(steps);
  }

  private Op single(Kind kind, int key, int[] values) {
    int present = values[key] == ABSENT ? Math.max(1, lastValue) : values[key];
    return switch (kind) {
      case INSERT, PUT -> Op.of(kind, key, ABSENT, ++lastValue);
      case REPLACE -> Op.of(kind, key, present, ++lastValue);
      case REMOVE_IF -> Op.of(kind, key, present, ABSENT);
      case CHECK -> Op.of(kind, key, values[key], ABSENT);
      default -> Op.of(kind, key, ABSENT, ABSENT);
    };
  }
}
