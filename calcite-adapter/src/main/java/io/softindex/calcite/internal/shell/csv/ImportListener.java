package io.softindex.calcite.internal.shell.csv;

/** Hears how an import is going. */
public interface ImportListener {
  /** One pass over the file. */
  interface Progress extends AutoCloseable {
    /** Says how many bytes have been read. */
    void reach(long bytes);

    @Override
    default void close() {}
  }

  /** Tells of a choice that was made, or of a row that was left out. */
  void note(String message);

  /** Starts a pass over a file of this size. */
  Progress start(String activity, long bytes);
}
