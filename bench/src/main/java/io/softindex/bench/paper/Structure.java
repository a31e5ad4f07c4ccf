package io.softindex.bench.paper;

/** The shapes that each algorithm comes in. */
public enum Structure {
  LIST("List"),
  HASH("Hash table");

  final String label;

  Structure(String label) {
    this.label = label;
  }

  /** A half-full hash table has the paper's load factor of 1. */
  int buckets(int range) {
    return this == LIST ? 1 : range / 2;
  }
}
