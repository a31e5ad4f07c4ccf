package io.softindex.calcite.internal.embedded;

import io.softindex.Durability;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.internal.catalog.Catalog;
import java.nio.file.Path;

/** The embedded database, with what the shell needs beyond the public API. */
public abstract class Database implements SoftDatabase {
  /** Creates or recovers a database. */
  public static Database open(Path path, Durability durability) {
    throw new UnsupportedOperationException("The planner is not in this build");
  }

  /** Opens a database for reading. */
  public static Database openReadOnly(Path path) {
    throw new UnsupportedOperationException("The planner is not in this build");
  }

  /** Returns the tables. */
  public abstract Catalog catalog();

  /** Makes the statements under way throw {@code CancellationException}, from any thread. */
  public abstract void cancel();
}
