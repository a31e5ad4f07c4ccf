package io.softindex;

import java.util.List;

/** What a scan of a store's whole file found. */
public interface CheckReport {
  /** Returns the number of intact entries in all indexes. */
  long entries();

  /** Returns the number of writes that a crash left unfinished. They are not damage. */
  long tornWrites();

  /** Returns a line for each damaged place, with its offset in the file; none for a sound store. */
  List<String> damage();
}
