package io.softindex;

/** What an acknowledged write survives. */
public enum Durability {
  /** Power loss: every write reaches the medium before anyone can see it. */
  SYNC,

  /**
   * The death of the process; {@link SoftStore#sync()} and {@link SoftStore#close()} flush. After
   * power loss the file still opens and keys untouched since the last flush are intact. Any other
   * key is absent or holds a value that it really had.
   */
  PROCESS
}
