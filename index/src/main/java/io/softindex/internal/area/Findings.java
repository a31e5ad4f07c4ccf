package io.softindex.internal.area;

import io.softindex.StoreDamagedException;
import io.softindex.internal.medium.Medium;
import java.util.ArrayList;
import java.util.List;

/**
 * What recovery learns as it reads. Repairs are only noted here, and made once the whole file has
 * passed, so a file that is refused stays as it was.
 */
public final class Findings {
  private static final int MOST_LISTED = 10_000;

  private final String file;
  private final List<String> damage = new ArrayList<>();
  private final LongList repairs = new LongList(); // Pairs of address and word.
  private long unlisted;
  private long tornWrites;

  Findings(String file) {
    this.file = file;
  }

  /** Notes something that no crash explains. */
  public synchronized void damage(long at, String what) {
    if (damage.size() < MOST_LISTED) {
      damage.add("offset " + at + ": " + what);
    } else {
      unlisted++;
    }
  }

  /** Notes a sealed word that stands for an unfinished write, to be blanked. */
  public synchronized void torn(long at) {
    tornWrites++;
    repair(at, Seal.BLANK);
  }

  public synchronized void repair(long at, long word) {
    repairs.add(at);
    repairs.add(word);
  }

  public synchronized long tornWrites() {
    return tornWrites;
  }

  public synchronized boolean isSound() {
    return damage.isEmpty();
  }

  public synchronized List<String> damage() {
    List<String> lines = new ArrayList<>(damage);
    if (unlisted > 0) {
      lines.add("and " + unlisted + " more damaged places");
    }
    return List.copyOf(lines);
  }

  /** Refuses a file in which damage was found. */
  public synchronized void requireSound() {
    if (!isSound()) {
      long more = damage.size() - 1 + unlisted;
      throw new StoreDamagedException(
          "%s is damaged at %s%s. Restore a backup, or salvage the rest with SoftStore.salvage or"
                  .formatted(file, damage.get(0), more > 0 ? " (and " + more + " more)" : "")
              + " softsql check --salvage");
    }
  }

  /** Makes the repairs, and returns whether there were any. */
  synchronized boolean applyTo(Medium medium) {
    boolean any = !repairs.isEmpty();
    for (int i = 0; i < repairs.size(); i += 2) {
      medium.putLongRelease(repairs.get(i), repairs.get(i + 1));
    }
    repairs.clear();
    return any;
  }
}
