package io.softindex.proof.power;

import io.softindex.Durability;
import io.softindex.fixture.Threads;
import io.softindex.internal.area.Seal;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Subject;
import io.softindex.proof.subject.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One session of a subject, from its creation or recovery on. It runs first, uncrashed, and keeps a
 * journal. It can then be crashed at any {@link Moment} of that journal, as often as one likes, and
 * each crash begins another life.
 */
public final class Life {
  private static final int EVENTS_SHOWN = 60;

  /**
   * What a life starts from.
   *
   * @param promise judges a power loss that comes before the open has ended
   */
  record Origin(Device device, Consumer<int[]> promise, String description) {}

  private final Lab lab;
  private final Subject subject;
  private final Durability durability;
  private final Origin origin;
  private final List<Event> journal = new ArrayList<>();
  private final HeapMedium medium;
  private final Subject.Session session;
  private final int[] found;
  private Workload workload;
  private int firstCrashed;

  Life(
      Lab lab,
      Subject subject,
      Durability durability,
      int keys,
      Origin origin,
      UnaryOperator<Consumer<Event>> defect) {
    this.lab = lab;
    this.subject = subject;
    this.durability = durability;
    this.origin = origin;
    Device device = origin.device();
    medium = new HeapMedium(device.afterDeath(), device.hardware(), defect.apply(journal::add));
    session = subject.open(medium, durability, Subject.cramped(lab.random.nextLong()));
    medium.note(new Event.Opened());
    found = new int[keys];
    Arrays.setAll(found, key -> session.apply(Op.get(key)));
    long present = Arrays.stream(found).filter(value -> value != Op.ABSENT).count();
    if (session.size() != present) {
      throw new Violation("Recovered " + session.size() + " entries: " + Arrays.toString(found));
    }
  }

  /** Returns the values that the keys had when the open ended. */
  int[] found() {
    return found.clone();
  }

  HeapMedium medium() {
    return medium;
  }

  List<Event> journal() {
    return journal;
  }

  /** Returns the source of this life's random operations. */
  public synchronized Workload workload() {
    if (workload == null) {
      workload = new Workload(lab.random.nextLong(), found);
    }
    return workload;
  }

  /** Runs an operation as one of a few numbered threads. */
  public void run(int thread, Op op) {
    medium.note(new Event.Call(thread, op));
    medium.note(new Event.Return(thread, session.apply(op)));
  }

  void run(Op... ops) {
    for (Op op : ops) {
      run(0, op);
    }
  }

  void runRandom(Collection<Op.Kind> kinds, int count) {
    for (int i = 0; i < count; i++) {
      run(workload().next(kinds));
    }
  }

  /** Runs random operations on all threads, which doze off at random accesses to the medium. */
  void race(Collection<Op.Kind> kinds, int countEach) {
    Workload shared = workload();
    medium.interfere(
        () -> {
          if (ThreadLocalRandom.current().nextInt(24) == 0) {
            LockSupport.parkNanos(20_000);
          }
        });
    Threads.run(
        Linearizations.THREADS,
        thread -> {
          for (int i = 0; i < countEach; i++) {
            run(thread, shared.next(kinds));
          }
        });
    medium.interfere(() -> {});
  }

  /** Closes the subject, which promises a flush. */
  public void close() {
    medium.note(new Event.Call(0, Op.SYNC));
    session.close();
    medium.note(new Event.Return(0, 1));
  }

  /** Makes what has happened so far a mere setting: no crash will fall into it. */
  public void spareThePast() {
    firstCrashed = journal.size();
  }

  /** Checks the history, and visits the moment after each store, psync, resize and return. */
  void atEveryMoment(Consumer<Moment> visitor) {
    atRandomMoments(Integer.MAX_VALUE, visitor);
  }

  /** Checks the history, and visits about so many moments. The last is always among them. */
  public void atRandomMoments(int count, Consumer<Moment> visitor) {
    Device device = origin.device().copy();
    Checker checker = new Checker(durability, found);
    Consumer<int[]> promise = origin.promise();
    BitSet moments = moments();
    int candidates = moments.cardinality();
    for (int time = 0; time < journal.size(); time++) {
      Event event = journal.get(time);
      try {
        device.follow(event);
        checker.follow(event);
        if (event instanceof Event.Opened) {
          promise = checker::judgePowerLoss;
        }
        boolean chosen = moments.get(time) && lab.random.nextInt(candidates) < count;
        if (chosen || time == journal.size() - 1) {
          visitor.accept(new Moment(device, checker, promise));
        }
      } catch (Violation e) {
        throw new Violation(e.getMessage() + describe(time), e.getCause());
      }
    }
  }

  /**
   * Blanking an area is up to 2,048 like stores, which would take most of the images. So a long run
   * of them is thinned out. No image is lost by that: a later moment of the run can leave it too.
   */
  private BitSet moments() {
    BitSet moments = new BitSet();
    int blanks = 0;
    for (int time = firstCrashed; time < journal.size(); time++) {
      Event event = journal.get(time);
      blanks = isBlanking(time) && isBlanking(time + 1) ? blanks + 1 : 0;
      moments.set(time, !(event instanceof Event.Call) && (blanks < 8 || blanks % 256 == 0));
    }
    return moments;
  }

  private boolean isBlanking(int time) {
    return time < journal.size()
        && journal.get(time) instanceof Event.Store store
        && store.words()[0] == Seal.BLANK;
  }

  private String describe(int time) {
    return "\nat event %d of a %s session after %s, which began with %s:\n"
            .formatted(time, durability, origin.description(), Arrays.toString(found))
        + journal.subList(Math.max(0, time - EVENTS_SHOWN), time + 1).stream()
            .map(Event::toString)
            .collect(Collectors.joining("\n"));
  }

  /** A point in the journal. It, and the lives that it begins, are of use only during the visit. */
  public final class Moment {
    private final Device device;
    private final Checker checker;
    private final Consumer<int[]> promise;

    private Moment(Device device, Checker checker, Consumer<int[]> promise) {
      this.device = device;
      this.checker = checker;
      this.promise = promise;
    }

    /** Recovers and judges several images, if a power loss can leave more than one. */
    public void losePower() {
      for (int i = device.isClean() ? 1 : 3; i > 0; i--) {
        losePower(durability);
      }
    }

    /** Recovers and judges one image, and returns the life that it begins. */
    Life losePower(Durability next) {
      lab.images++;
      Device image = new Device(device.hardware(), device.afterPowerLoss(lab.random));
      return recover(new Origin(image, promise, "power loss"), next, promise);
    }

    /** Kills the process and recovers. What was unflushed still is. */
    Life die(Durability next) {
      return recover(new Origin(device.copy(), promise, "a death"), next, checker::judgeDeath);
    }

    private Life recover(Origin from, Durability next, Consumer<int[]> judge) {
      Life life;
      try {
        life = new Life(lab, subject, next, found.length, from, UnaryOperator.identity());
      } catch (RuntimeException e) {
        throw new Violation("The open after " + from.description() + " failed: " + e, e);
      }
      judge.accept(life.found);
      return life;
    }
  }
}
