package io.softindex.bench.compare;

/** What the figures of a group count. */
enum Unit {
  MILLIONS_PER_SECOND("millions a second", true),
  THOUSANDS_PER_SECOND("thousands a second", true),
  MILLISECONDS("milliseconds", false),
  BYTES_PER_ENTRY("bytes per entry", false);

  final String label;
  final boolean moreIsBetter;

  Unit(String label, boolean moreIsBetter) {
    this.label = label;
    this.moreIsBetter = moreIsBetter;
  }

  String axis() {
    return label + (moreIsBetter ? " (more is better)" : " (less is better)");
  }
}
