package io.softindex.internal.medium;

import com.sun.nio.file.ExtendedOpenOption;
import io.softindex.StoreLockedException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An open file that no other process writes to, and that this process has open once.
 *
 * <p>Closing any descriptor of a file drops the process's POSIX lock on it. So a second open is
 * refused by a registry, before it has a descriptor to close.
 */
final class LockedFile implements Closeable {
  /** By identity on the file system, so links and other spellings of a path are one file. */
  private static final Map<Object, LockedFile> OPEN = new HashMap<>();

  /** Descriptors of files that another class loader has locked, which must never be closed. */
  private static final List<LockedFile> STRANDED = new ArrayList<>();

  private final RandomAccessFile file;
  private final Path path;
  private final Object identity;

  /** The JDK's one way to {@code fdatasync} that an interrupt does not close. */
  private final AsynchronousFileChannel flusher;

  private volatile @Nullable FileChannel direct;

  private LockedFile(Path path, boolean writable) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
    try {
      identity = identityOf(path);
      flusher =
          AsynchronousFileChannel.open(
              path, writable ? StandardOpenOption.WRITE : StandardOpenOption.READ);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  static LockedFile open(Path path, boolean writable) throws IOException {
    synchronized (OPEN) {
      Object before = identityIfExists(path);
      if (before != null && OPEN.containsKey(before)) {
        throw openInThisProcess(path);
      }
      LockedFile opened = new LockedFile(path, writable);
      try {
        // Another process's compaction may have put a new file at the path meanwhile.
        if (opened.flusher.tryLock(0, Long.MAX_VALUE, !writable) == null
            || !identityOf(path).equals(before == null ? opened.identity : before)) {
          throw new StoreLockedException(
              path + " is open in another process; close it there, then try again");
        }
      } catch (OverlappingFileLockException e) {
        STRANDED.add(opened);
        throw openInThisProcess(path);
      } catch (IOException | RuntimeException e) {
        opened.close();
        throw e;
      }
      OPEN.put(opened.identity, opened);
      return opened;
    }
  }

  private static StoreLockedException openInThisProcess(Path path) {
    return new StoreLockedException(
        path + " is already open in this process; share that instance, or close it first");
  }

  private static @Nullable Object identityIfExists(Path path) throws IOException {
    try {
      return identityOf(path);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static Object identityOf(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException("it is not a regular file");
    }
    return attributes.fileKey() != null ? attributes.fileKey() : path.toRealPath();
  }

  /** Returns the channel, which may be used only through {@link Uninterruptibly}. */
  FileChannel channel() {
    return file.getChannel();
  }

  /**
   * Returns a channel whose writes bypass the page cache, or null if the file system has none for
   * blocks of this size. Call this once, and use the channel only through {@link Uninterruptibly}.
   */
  @Nullable FileChannel openDirect(int blockBytes) {
    try {
      direct = FileChannel.open(path, StandardOpenOption.WRITE, ExtendedOpenOption.DIRECT);
      boolean fits = blockBytes % Files.getFileStore(path).getBlockSize() == 0;
      return fits && identityOf(path).equals(identity) ? direct : null;
    } catch (IOException | UnsupportedOperationException e) {
      return null;
    }
  }

  long length() throws IOException {
    return file.length();
  }

  void setLength(long length) throws IOException {
    file.setLength(length);
  }

  /** Writes a block again and again over a range. */
  void fill(long from, long to, ByteBuffer block) throws IOException {
    Uninterruptibly.run(
        () -> {
          for (long at = from; at < to; ) {
            block.clear().limit((int) Math.min(block.capacity(), to - at));
            while (block.hasRemaining()) {
              at += channel().write(block, at);
            }
          }
        });
  }

  void flush() throws IOException {
    flusher.force(false);
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN) {
      OPEN.remove(identity, this);
      try (file;
          FileChannel unused = direct) {
        flusher.close();
      }
    }
  }
}
