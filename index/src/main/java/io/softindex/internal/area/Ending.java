package io.softindex.internal.area;

/** How the last session with a file ended, and so what recovery may put down to a crash. */
public enum Ending {
  /** Closed cleanly: nothing is torn. */
  CLOSED(0),

  /** Died with {@code SYNC} durability: a record of that session may be torn. */
  DIED_IN_SYNC(1),

  /** Died with {@code PROCESS} durability: whatever changed since the last flush may be a mix. */
  DIED_IN_PROCESS(2);

  final int code;

  Ending(int code) {
    this.code = code;
  }
}
