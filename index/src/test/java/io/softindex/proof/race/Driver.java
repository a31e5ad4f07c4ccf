package io.softindex.proof.race;

import io.softindex.Durability;
import io.softindex.proof.power.Hardware;
import io.softindex.proof.power.HeapMedium;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Subject;
import java.util.Arrays;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** A cramped subject, as Lincheck drives it. */
public final class Driver {
  static final int KEYS = 40;

  // Lincheck makes its own instances, so this is how they learn what to open.
  private static volatile Subject subject;
  private static volatile long seed;

  private final Subject.Session session =
      subject.open(new HeapMedium(Hardware.DISK), Durability.SYNC, Subject.cramped(seed));

  public Driver() {
    // Extending the file may block, so have an area of each size beforehand.
    for (int value = 1; value <= 3; value++) {
      session.apply(Op.insert(1, value));
      session.apply(Op.remove(1));
    }
  }

  static void drive(Subject next, long tuningSeed) {
    subject = next;
    seed = tuningSeed;
  }

  public void prepare(List<Op> ops) {
    applyAll(ops);
  }

  public int apply(Op op) {
    return session.apply(op);
  }

  public String contents() {
    return readAll();
  }

  // The model checker can be told to skip these two, but not a method that it calls itself.

  private void applyAll(List<Op> ops) {
    for (Op op : ops) {
      session.apply(op);
    }
  }

  private String readAll() {
    int[] values = new int[KEYS];
    for (int key = 0; key < KEYS; key++) {
      values[key] = session.apply(Op.get(key));
    }
    return session.size() + " in " + Arrays.toString(values);
  }

  /** What a driver must be equivalent to. */
  public static final class Specification {
    private final int[] values = new int[KEYS];

    public void prepare(List<Op> ops) {
      ops.forEach(this::apply);
    }

    public int apply(Op op) {
      return op.applyTo(values);
    }

    public String contents() {
      long size = Arrays.stream(values).filter(value -> value != Op.ABSENT).count();
      return size + " in " + Arrays.toString(values);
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

  /** Returns a race that follows some operations, and after which every key is read. */
  static ExecutionScenario scenario(List<Op> before, List<List<Op>> threads) {
    return new ExecutionScenario(
        List.of(actor("prepare", before)),
        threads.stream().map(ops -> ops.stream().map(op -> actor("apply", op)).toList()).toList(),
        List.of(actor("contents")),
        null);
  }

  private static Actor actor(String name, Object... arguments) {
    return Arrays.stream(Driver.class.getMethods())
        .filter(method -> method.getName().equals(name))
        .map(method -> new Actor(method, List.of(arguments)))
        .findFirst()
        .orElseThrow();
  }
}
