package io.softindex.calcite.internal.result;

import io.softindex.calcite.UnknownNameException;
import java.util.List;

/** The names of a result's columns, and their types as SQL spells them. */
public record Heading(List<String> names, List<String> types) {
  /** Copies the lists. */
  public Heading {
    names = List.copyOf(names);
    types = List.copyOf(types);
  }

  /** Returns the position of the first column that has this name in any case. */
  int indexOf(String name) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    throw new UnknownNameException("The result has no column " + name + ", only " + names);
  }
}
