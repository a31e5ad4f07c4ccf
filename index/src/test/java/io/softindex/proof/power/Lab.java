package io.softindex.proof.power;

import io.softindex.Durability;
import io.softindex.proof.subject.Subject;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Where sessions are started and crashed: the hardware, the dice, and the count of images. */
public final class Lab {
  final SplittableRandom random;
  private final Hardware hardware;
  long images;

  public Lab(Hardware hardware, long seed) {
    this.hardware = hardware;
    this.random = new SplittableRandom(seed);
  }

  /** Creates a subject on an empty medium, for keys from 0 to below a bound. */
  public Life create(Subject subject, Durability durability, int keys) {
    return create(subject, durability, keys, UnaryOperator.identity());
  }

  /** The same, with a defect that stands between the medium and its journal. */
  Life create(
      Subject subject, Durability durability, int keys, UnaryOperator<Consumer<Event>> defect) {
    Consumer<int[]> empty = new Checker(Durability.SYNC, new int[keys])::judgeDeath;
    Life.Origin origin = new Life.Origin(new Device(hardware, new Pages()), empty, "creation");
    Life life = new Life(this, subject, durability, keys, origin, defect);
    empty.accept(life.found());
    return life;
  }
}
