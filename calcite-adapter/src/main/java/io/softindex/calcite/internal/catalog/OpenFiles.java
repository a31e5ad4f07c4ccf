package io.softindex.calcite.internal.catalog;

import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreLockedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The files that SQL has open in this JVM, by real path.
 *
 * <p>Calcite makes a schema for each connection and never closes it, while a store can be open only
 * once. So a file has at most two holders, one embedded database and all model files together, and
 * closes when the last lets go.
 */
public final class OpenFiles {
  private static final Map<Path, OpenFile> FILES = new HashMap<>();

  private enum Holder {
    DATABASE,
    MODELS
  }

  /** The durability is null for a file that is open read-only. */
  private record OpenFile(Catalog catalog, @Nullable Durability durability, Set<Holder> holders) {}

  /** An embedded database's hold on a file. */
  public static final class Lease implements AutoCloseable {
    private final Path path;
    private final Catalog catalog;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Lease(Path path, @Nullable Durability durability) {
      this.catalog = hold(path, Holder.DATABASE, durability);
      this.path = realPath(path);
    }

    /** Returns the tables. They may be writable under a read-only lease, if the file is shared. */
    public Catalog catalog() {
      return catalog;
    }

    /** Flushes, and closes the file unless model files hold it. Closing twice does nothing. */
    @Override
    public void close() {
      if (closed.compareAndSet(false, true)) {
        letGo(path, Holder.DATABASE);
      }
    }
  }

  private OpenFiles() {}

  /** Opens a file for an embedded database. */
  public static Lease forDatabase(Path path, Durability durability) {
    return new Lease(path, durability);
  }

  /** Opens a file for an embedded database that only reads. */
  public static Lease forReadOnlyDatabase(Path path) {
    return new Lease(path, null);
  }

  /** Opens a file for a model, read-only if there is no durability, until it is released. */
  public static Catalog forModel(Path path, @Nullable Durability durability) {
    return hold(path, Holder.MODELS, durability);
  }

  /** Ends the hold of every model on a file, and returns whether there was one. */
  public static boolean releaseModels(Path path) {
    return letGo(realPath(path), Holder.MODELS);
  }

  private static synchronized Catalog hold(Path path, Holder holder, @Nullable Durability wanted) {
    OpenFile file = FILES.get(realPath(path));
    if (file == null) {
      file = new OpenFile(open(path, wanted), wanted, EnumSet.noneOf(Holder.class));
      FILES.put(realPath(path), file);
    } else if (holder == Holder.DATABASE && file.holders().contains(holder)) {
      throw new StoreLockedException(
          path + " is open already in this process; share that SoftDatabase, or close it first");
    } else if (wanted != null
        && wanted != file.durability()
        && file.durability() != Durability.SYNC) {
      throw new StoreLockedException(
          path
              + " is open already in this process, "
              + (file.durability() == null ? "read-only" : "with durability PROCESS")
              + "; to write with durability "
              + wanted
              + ", first close it or call SoftSchemaFactory.release");
    }
    file.holders().add(holder);
    return file.catalog();
  }

  private static synchronized boolean letGo(Path realPath, Holder holder) {
    OpenFile file = FILES.get(realPath);
    if (file == null || !file.holders().remove(holder)) {
      return false;
    }
    if (file.holders().isEmpty()) {
      FILES.remove(realPath);
      file.catalog().store().close();
    } else if (file.durability() != null) {
      file.catalog().store().sync();
    }
    return true;
  }

  private static Catalog open(Path path, @Nullable Durability durability) {
    SoftStore store =
        durability == null ? SoftStore.openReadOnly(path) : SoftStore.open(path, durability);
    try {
      return new Catalog(store, durability == null);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** Resolves the links of as much of the path as exists, since an open file may be deleted. */
  private static Path realPath(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : realPath(parent).resolve(absolute.getFileName());
    }
  }
}
