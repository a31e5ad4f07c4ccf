package io.softindex.calcite.internal.shell.csv;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds a column by a name in another case or spacing: "First Name" is {@code first_name}. */
final class Names {
  private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}\\p{Cf}_-]+");

  private final List<String> names;
  private final List<String> folded;

  Names(List<String> names) {
    this.names = names;
    this.folded = names.stream().map(Names::fold).toList();
  }

  /** Returns the position of the one name that fits best, or -1. */
  int find(String wanted) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    String key = fold(wanted);
    int position = folded.indexOf(key);
    return !key.isEmpty() && position == folded.lastIndexOf(key) ? position : -1;
  }

  private static String fold(String name) {
    String normal = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return SPACING.matcher(normal).replaceAll("").toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return String.join(", ", names);
  }
}
