package io.softindex.internal.store;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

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
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;

/**
 * Operations on a store by its path. Compaction, salvage and backup all write a new store beside
 * their goal, and rename it once it is durable, so a crash never leaves half of one in its place.
 */
public final class StoreFiles {
  /** Such a file is deleted unasked, so its name must be one that nobody else would choose. */
  private static final String PARTIAL_SUFFIX = ".soft-index-partial";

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
          if (!Files.isSymbolicLink(kept) && Files.exists(kept) && Files.isSameFile(kept, file)) {
            Files.delete(kept); // The link of a salvage that crashed before its rename.
          }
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
    Path partial = withSuffix(goal, PARTIAL_SUFFIX);
    discardLeftover(partial);
    createPrivately(partial);
    try {
      copyAccess(source, partial, source.equals(goal));
      try (SoftStore target = open(partial, Durability.PROCESS)) {
        store.copyTo(target);
      }
      beforeRename.run();
      Files.move(partial, goal, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | RuntimeException | Error e) {
      Files.deleteIfExists(partial);
      throw e;
    }
    Directories.flushParentOf(goal);
  }

  /** Else another user could open the file before it has its source's permissions. */
  private static void createPrivately(Path file) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(file, PosixFilePermissions.asFileAttribute(Set.of(OWNER_READ, OWNER_WRITE)));
    } else {
      Files.createFile(file);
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
    permissions.add(OWNER_WRITE);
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
