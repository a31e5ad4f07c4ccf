package io.softindex.proof.power;

import io.softindex.Durability;
import io.softindex.proof.power.Linearizations.Row;
import io.softindex.proof.subject.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Follows the history of one session, and judges what is recovered after a crash.
 *
 * <p>After a death, and after power loss under {@code SYNC}, that must be the outcome of some
 * linearization of the history: of all operations that returned, lookups included, and any of those
 * under way. This is durable linearizability, in the strict form where an unfinished operation
 * takes effect before the crash or never.
 *
 * <p>After power loss under {@code PROCESS}, a key must have a value that it had since the last
 * flush began. It may be absent instead only if it has changed since then.
 */
final class Checker {
  private final Durability durability;
  private final int keys;
  private final Linearizations linearizations;

  /** For each thread in a flush, what will count as had once that flush is over. */
  private final Map<Integer, List<Set<Integer>>> flushing = new HashMap<>();

  /** For each key, its values since the last finished flush began. */
  private List<Set<Integer>> had;

  private Set<Row> states;

  Checker(Durability durability, int[] values) {
    this.durability = durability;
    keys = values.length;
    linearizations = new Linearizations(values);
    states = linearizations.states();
    had = currentValues();
  }

  void follow(Event event) {
    if (event instanceof Event.Call call) {
      linearizations.call(call.thread(), call.op());
      states = linearizations.states();
      if (durability == Durability.PROCESS) {
        addCurrentValues(had);
        flushing.values().forEach(this::addCurrentValues);
        if (call.op().flushes()) {
          flushing.put(call.thread(), currentValues());
        }
      }
    } else if (event instanceof Event.Return end) {
      Op op = linearizations.finish(end.thread(), end.result());
      states = linearizations.states();
      List<Set<Integer>> sinceFlush = flushing.remove(end.thread());
      if (sinceFlush != null) {
        had = sinceFlush;
        // A drop flushes its own removals too.
        op.steps().forEach(removal -> had.get(removal.key()).retainAll(Set.of(Op.ABSENT)));
      }
    }
  }

  private List<Set<Integer>> currentValues() {
    List<Set<Integer>> values = new ArrayList<>();
    while (values.size() < keys) {
      values.add(new HashSet<>());
    }
    addCurrentValues(values);
    return values;
  }

  private void addCurrentValues(List<Set<Integer>> values) {
    for (Row state : states) {
      for (int key = 0; key < keys; key++) {
        values.get(key).add(state.cells()[key]);
      }
    }
  }

  void judgeDeath(int[] recovered) {
    if (!states.contains(new Row(recovered))) {
      throw new Violation("Recovered " + Arrays.toString(recovered) + ", not one of " + states);
    }
  }

  void judgePowerLoss(int[] recovered) {
    if (durability == Durability.SYNC) {
      judgeDeath(recovered);
      return;
    }
    for (int key = 0; key < keys; key++) {
      Set<Integer> values = had.get(key);
      if (!values.contains(recovered[key]) && !(recovered[key] == Op.ABSENT && values.size() > 1)) {
        throw new Violation(
            "Recovered %d for key %d, which since the last flush had %s"
                .formatted(recovered[key], key, values));
      }
    }
  }
}
