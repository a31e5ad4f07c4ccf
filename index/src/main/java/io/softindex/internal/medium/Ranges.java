package io.softindex.internal.medium;

/** Ranges of a medium, produced on demand since a batch may have millions. */
@FunctionalInterface
public interface Ranges {
  void forEach(Visitor visitor);

  /** Receives one range. */
  @FunctionalInterface
  interface Visitor {
    void visit(long at, int length);
  }
}
