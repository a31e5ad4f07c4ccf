package io.softindex.internal.store;

import io.softindex.CheckReport;
import io.softindex.Durability;
import io.softindex.SoftStore;
import java.nio.file.Path;

/** Operations on a store by its path. The implementation follows the API in the next commits. */
@SuppressWarnings("DoNotCallSuggester")
public final class StoreFiles {
  private StoreFiles() {}

  public static SoftStore open(Path path, Durability durability) {
    throw new UnsupportedOperationException();
  }

  public static SoftStore openReadOnly(Path path) {
    throw new UnsupportedOperationException();
  }

  public static CheckReport check(Path path) {
    throw new UnsupportedOperationException();
  }

  public static CheckReport salvage(Path path) {
    throw new UnsupportedOperationException();
  }

  public static void compact(Path path) {
    throw new UnsupportedOperationException();
  }
}
