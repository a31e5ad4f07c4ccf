package io.softindex.internal.store;

import io.softindex.CheckReport;
import io.softindex.Durability;
import io.softindex.SoftStore;
import io.softindex.StoreIoException;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Directories;
import io.softindex.internal.medium.MappedMedium;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;

/**
 * Operations on a store by its path. Compaction, salvage and backup all write a new store beside
 * their goal, and rename it once it is durable, so a crash never leaves half of one in its place.
 */
public final class StoreFiles {
  private StoreFiles() {}

  public static SoftStore open(Path path, Durability durability) {
    Objects.requireNonNull(durability, "durability");
    return Store.open(MappedMedium.open(path, durability), durability, Tuning.standard());
  }

  public static SoftStore openReadOnly(Path path) {
    return Store.open(MappedMedium.open(path, null), null, Tuning.standard());
  }

  public static CheckReport check(Path path) {
    try (Store store = Store.inspect(MappedMedium.open(path, null))) {
      return store.report();
    }
  }

  public static CheckReport salvage(Path path) {
    try {
      Path file = path.toRealPath();
      try (Store store = Store.inspect(lockExclusively(file))) {
        CheckReport report = store.report();
        if (!report.damage().isEmpty()) {
          Path kept = withSuffix(file, ".damaged");
          requireAbsent(kept);
          writeCopy(store, file, file, () -> Files.createLink(kept, file));
        }
        return report;
      }
    } catch (IOException e) {
      throw failure("salvage " + path, e);
    }
  }

  public static void compact(Path path) {
    try {
      Path file = path.toRealPath();
      try (Store store = Store.open(lockExclusively(file), null, Tuning.standard())) {
        writeCopy(store, file, file, () -> {});
      }
    } catch (IOException e) {
      throw failure("compact " + path, e);
    }
  }

  static void backup(Store store, Path source, Path copy) {
    try {
      requireAbsent(copy);
      writeCopy(store, source, copy, () -> requireAbsent(copy));
    } catch (IOException e) {
      throw failure("write a backup to " + copy, e);
    }
  }

  /** Takes a writer's lock, for a store that will only be read. */
  private static MappedMedium lockExclusively(Path file) {
    return MappedMedium.open(file, Durability.PROCESS);
  }

  private interface Step {
    void run() throws IOException;
  }

  private static void writeCopy(Store store, Path source, Path goal, Step beforeRename)
      throws IOException {
    Path partial = withSuffix(goal, ".partial");
    discardLeftover(partial);
    Files.createFile(partial);
    try {
      copyAccess(source, partial, source.equals(goal));
      try (SoftStore target = open(partial, Durability.PROCESS)) {
        store.copyTo(target);
      }
      beforeRename.run();
      Files.move(partial, goal, StandardCopyOption.ATOMIC_MOVE);
      Directories.flushParentOf(goal);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Removes what an interrupted run left. Locking it first fails if that run is still going. */
  private static void discardLeftover(Path partial) throws IOException {
    if (Files.exists(partial)) {
      try (MappedMedium unused = lockExclusively(partial)) {
        Files.delete(partial);
      }
    }
  }

  /** A copy is as private as its source, and a replacement also keeps the owner. */
  private static void copyAccess(Path from, Path to, boolean keepOwner) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null || !Files.exists(from)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
    var permissions = wanted.permissions();
    permissions.add(PosixFilePermission.OWNER_WRITE);
    view.setPermissions(permissions);
    if (keepOwner && !view.readAttributes().group().equals(wanted.group())) {
      view.setGroup(wanted.group());
    }
    if (keepOwner && !view.getOwner().equals(wanted.owner())) {
      view.setOwner(wanted.owner());
    }
  }

  private static void requireAbsent(Path path) throws FileAlreadyExistsException {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(path.toString());
    }
  }

  private static Path withSuffix(Path path, String suffix) {
    return path.resolveSibling(path.getFileName() + suffix);
  }

  private static StoreIoException failure(String action, IOException e) {
    String cause =
        e instanceof FileAlreadyExistsException
            ? e.getMessage() + " exists already; move it away or choose another name"
            : e instanceof NoSuchFileException
                ? "no such file or directory; check the path"
                : e.toString();
    return new StoreIoException("Cannot " + action + ": " + cause, e);
  }
}
