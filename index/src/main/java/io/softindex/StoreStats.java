package io.softindex;

import java.util.SortedMap;

/** The figures of a store at one moment. */
public interface StoreStats {
  /** Returns whether the file lies on persistent memory, mapped with DAX. */
  boolean dax();

  /** Returns the version of the file's format. */
  int formatVersion();

  /** Returns the length of the file. */
  long fileBytes();

  /** Returns how much of the file holds no entry. */
  long freeBytes();

  /** Returns the number of entries of each index, by name. */
  SortedMap<String, Long> entries();

  /** Returns how many unfinished writes were dropped when the store was opened. */
  long tornWrites();
}
