package io.softindex.internal.medium;

import io.softindex.Durability;
import io.softindex.StoreClosedException;
import io.softindex.StoreFullException;
import io.softindex.StoreIoException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import jdk.nio.mapmode.ExtendedMapMode;
import org.jspecify.annotations.Nullable;

/**
 * A locked file, mapped window by window. On DAX a psync is cache-line write-back and a fence; on
 * any other file it is an {@code msync} that concurrent writers share.
 */
public final class MappedMedium implements Medium {
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int WINDOW_SHIFT = Integer.numberOfTrailingZeros(WINDOW);
  private static final MappedByteBuffer[] UNMAPPED = {};

  /**
   * Only on Linux are {@code msync} and {@code fdatasync} one operation: each covers what was
   * stored through a mapping, what was written, and the length.
   */
  private static final boolean IS_LINUX = System.getProperty("os.name", "").equals("Linux");

  private final Path path;
  private final LockedFile file;
  private final Mapper mapper;
  private final @Nullable Durability durability;
  private final GroupFlush disk = new GroupFlush(this::flushSpan);

  private volatile MappedByteBuffer[] windows = UNMAPPED;
  private volatile long length;
  private volatile boolean dax;
  private volatile boolean closed;

  /** What the last growth wrote, kept for the next. */
  private ByteBuffer filler = ByteBuffer.allocate(0);

  private MappedMedium(Path path, LockedFile file, @Nullable Durability durability) {
    this.path = path;
    this.file = file;
    this.mapper = new Mapper(file.channel());
    this.durability = durability;
  }

  /** Opens or creates a file for writes of a durability, or for reading alone if that is null. */
  public static MappedMedium open(Path path, @Nullable Durability durability) {
    try {
      MappedMedium medium =
          new MappedMedium(path, LockedFile.open(path, durability != null), durability);
      try {
        medium.mapUpTo(medium.file.length());
        if (durability == Durability.SYNC) {
          // The rest follows once the header has said how much counts. Past that may lie a hole,
          // and on a full tmpfs even a read of one is a SIGBUS.
          Folios.loadSmall(medium.windows, Math.min(medium.length, Folios.MODEST));
        }
        if (durability != null) {
          Directories.flushParentOf(path);
        }
        return medium;
      } catch (IOException | RuntimeException e) {
        medium.close();
        throw e;
      }
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      String named = cause.startsWith(path + " ") ? cause : path + ": " + cause;
      boolean onlyReadable =
          durability != null && Files.isReadable(path) && !Files.isWritable(path);
      throw new StoreIoException(
          "Cannot open " + named + (onlyReadable ? "; it can be opened read-only" : ""), e);
    }
  }

  /** Maps what is new. A last window that has grown gets a new view; both stay coherent. */
  private void mapUpTo(long newLength) throws IOException {
    if (length == 0 && newLength > 0) {
      dax = mapper.probeDax() && (durability != Durability.SYNC || LineWriteBack.worksFor(name()));
    }
    MappedByteBuffer[] mapped = Arrays.copyOf(windows, windowOf(newLength + WINDOW - 1));
    for (int i = windowOf(length); i < mapped.length; i++) {
      long start = (long) i * WINDOW;
      mapped[i] = mapper.map(mode(), start, (int) Math.min(WINDOW, newLength - start));
    }
    windows = mapped;
    length = newLength;
  }

  private MapMode mode() {
    if (durability == null) {
      return MapMode.READ_ONLY;
    }
    return writesBackLines() ? ExtendedMapMode.READ_WRITE_SYNC : MapMode.READ_WRITE;
  }

  private boolean writesBackLines() {
    return dax && durability == Durability.SYNC;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public boolean dax() {
    return dax;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void grow(long newLength, long fill) {
    try {
      if (IS_LINUX && length >= WINDOW / 2) { // Else the file could seem to more than double.
        mapper.mapAhead(mode(), (long) windowOf(newLength - 1) * WINDOW);
      }
      file.setLength(newLength);
      // Written, not left sparse: on a full disk a store into a hole would be a SIGBUS.
      file.fill(length, newLength, blockOf(fill));
      mapUpTo(newLength);
    } catch (IOException e) {
      try {
        file.setLength(length);
      } catch (IOException again) {
        e.addSuppressed(again); // Harmless: the next open cuts the tail off.
      }
      throw new StoreFullException(
          "%s cannot grow to %d bytes: %s. Make room on its disk, then write again"
              .formatted(path, newLength, e.getMessage()),
          e);
    }
  }

  private ByteBuffer blockOf(long word) {
    int bytes = Folios.fillBytes(Objects.requireNonNull(durability), length);
    if (filler.capacity() != bytes || filler.getLong(0) != word) {
      filler = ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
      while (filler.hasRemaining()) {
        filler.putLong(word);
      }
    }
    return filler;
  }

  @Override
  public void cacheInSmallPages(long bytes) {
    Folios.loadSmall(windows, bytes);
  }

  @Override
  public void evictHugePages() {
    try {
      if (length > HUGE_PAGES_FROM) {
        Uninterruptibly.run(() -> Folios.evictHuge(file, windows, length));
      }
    } catch (IOException e) {
      throw new StoreIoException("Cannot write " + path + ": " + e, e);
    }
  }

  @Override
  public void truncate(long newLength) {
    try {
      file.setLength(newLength);
      length = newLength;
    } catch (IOException e) {
      throw new StoreIoException("Cannot cut the unused tail off " + path + ": " + e, e);
    }
  }

  private static int windowOf(long at) {
    return (int) (at >>> WINDOW_SHIFT);
  }

  private static int offsetOf(long at) {
    return (int) at & (WINDOW - 1);
  }

  private MappedByteBuffer window(long at) {
    return windows[windowOf(at)];
  }

  @Override
  public long getLong(long at) {
    try {
      return window(at).getLong(offsetOf(at));
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw explain(e);
    }
  }

  @Override
  public long getLongAcquire(long at) {
    long word = getLong(at);
    VarHandle.acquireFence();
    return word;
  }

  @Override
  public void read(long at, byte[] into, int count) {
    try {
      window(at).get(offsetOf(at), into, 0, count);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw explain(e);
    }
  }

  @Override
  public void touch(long at, int lines) {
    try {
      ByteBuffer window = window(at);
      int lastOfPage = offsetOf(at) | (Folios.SMALL - Long.BYTES); // The file may end there.
      for (int line = 0; line < lines; line++) {
        int offset = Math.min(offsetOf(at) + line * CACHE_LINE, lastOfPage);
        long unused = (long) WORD.getOpaque(window, offset);
      }
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw explain(e);
    }
  }

  /** Close waits for writers, but readers leave no trace, so one may find the mapping gone. */
  private RuntimeException explain(RuntimeException e) {
    return closed ? new StoreClosedException(path + " is closed; open it again") : e;
  }

  @Override
  public void putLong(long at, long word) {
    window(at).putLong(offsetOf(at), word);
  }

  @Override
  public void putLongRelease(long at, long word) {
    WORD.setRelease((ByteBuffer) window(at), offsetOf(at), word);
  }

  @Override
  public boolean compareAndSet(long at, long expected, long word) {
    return WORD.compareAndSet((ByteBuffer) window(at), offsetOf(at), expected, word);
  }

  @Override
  public void write(long at, byte[] bytes) {
    window(at).put(offsetOf(at), bytes);
  }

  @Override
  public void psync(long at, int count) {
    if (writesBackLines()) {
      window(at).force(offsetOf(at), count);
    } else {
      disk.flush(at, at + count);
    }
  }

  @Override
  public void psync(Ranges ranges) {
    if (writesBackLines()) {
      ranges.forEach(this::psync); // The JDK has no write-back without its fence.
    } else {
      flush();
    }
  }

  @Override
  public void flush() {
    disk.flush(0, Long.MAX_VALUE);
  }

  /** Spares the records of a large batch, which would be written now and again at its commit. */
  @Override
  public void flushGrowth(long from) {
    if (IS_LINUX && !dax) {
      disk.flush(from, length);
    } else {
      flush();
    }
  }

  /** One system call, however many writers the span serves: only dirty pages are written. */
  private void flushSpan(long from, long to) throws IOException {
    if (from >>> WINDOW_SHIFT == (to - 1) >>> WINDOW_SHIFT) {
      window(from).force(offsetOf(from), (int) (to - from));
      return;
    }
    if (!IS_LINUX && durability != null) {
      for (MappedByteBuffer window : windows) {
        window.force();
      }
    }
    file.flush();
  }

  @Override
  public void close() {
    closed = true;
    windows = UNMAPPED;
    try (file) {
      mapper.close();
    } catch (IOException e) {
      throw new StoreIoException("Cannot close " + path + ": " + e, e);
    }
  }
}
