package io.softindex.internal.area;

/** What the slots of a file hold. The code is part of the file format. */
public enum Content {
  STORE(1, "a store of indexes");

  final int code;
  final String description;

  Content(int code, String description) {
    this.code = code;
    this.description = description;
  }
}
