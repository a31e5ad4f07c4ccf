package io.softindex.proof.subject;

import io.softindex.Durability;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Medium;
import java.util.Set;

/** A durable structure, as the suites see it. */
public interface Subject {
  /** Returns what random histories may consist of. Every subject also takes GET and SYNC. */
  Set<Op.Kind> kinds();

  /** Creates or recovers the structure. */
  Session open(Medium medium, Durability durability, Tuning tuning);

  /** An open structure, for any number of threads. */
  interface Session {
    /** Runs an operation, and gives its result as {@link Op#applyTo} would. */
    int apply(Op op);

    /** Counts the entries, so that one under a key that nobody wrote is noticed. */
    long size();

    void close();
  }

  /** Returns a tuning under which a few operations split segments, reuse slots and collide. */
  static Tuning cramped(long seed) {
    return new Tuning(seed, 2, 1, (seed & 1) == 0 ? -1L : 0xC000_0000_0000_0001L);
  }
}
