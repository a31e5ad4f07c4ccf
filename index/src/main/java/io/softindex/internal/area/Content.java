package io.softindex.internal.area;

/** What the slots of a file hold. The code is part of the file format. */
public enum Content {
  STORE(1, "a store of indexes"),
  SOFT_LIST(2, "a SOFT list"),
  LINK_FREE(3, "a link-free set"),

  /** The baseline of the benchmarks, which runs on these areas so that the comparison is fair. */
  LOG_FREE(4, "a log-free set");

  final int code;
  final String description;

  Content(int code, String description) {
    this.code = code;
    this.description = description;
  }
}
