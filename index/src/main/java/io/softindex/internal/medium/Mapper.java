package io.softindex.internal.medium;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import jdk.nio.mapmode.ExtendedMapMode;
import org.jspecify.annotations.Nullable;

/**
 * Maps parts of one file. From JDK 22 an arena unmaps them at close, and a racing reader gets an
 * exception. Before that the collector does it: unmapping by force would crash such a reader.
 */
final class Mapper {
  private static final String ARENA = "java.lang.foreign.Arena";

  private final FileChannel channel;
  private final @Nullable AutoCloseable arena;

  /** The window that was last {@linkplain #mapAhead mapped ahead}, and where it starts. */
  private @Nullable MappedByteBuffer ahead;

  private long aheadFrom = -1;

  Mapper(FileChannel channel) {
    this.channel = channel;
    try {
      arena =
          Runtime.version().feature() < 22
              ? null
              : (AutoCloseable) Class.forName(ARENA).getMethod("ofShared").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JDK has no " + ARENA, e);
    }
  }

  /** Returns whether the file lies on DAX. It must not be empty, or the probe would extend it. */
  boolean probeDax() {
    try {
      map(ExtendedMapMode.READ_ONLY_SYNC, 0, 1);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /**
   * Maps the whole of a window that the file is growing into, so that {@link #map} need not map it
   * again at each step: every page would then fault anew. The JDK lengthens the file to match, with
   * a hole that the caller must cut off.
   */
  void mapAhead(MapMode mode, long from) {
    if (from != aheadFrom) {
      aheadFrom = from;
      ahead = null;
      try {
        ahead = map(mode, from, Medium.WINDOW);
      } catch (IOException e) {
        // The file may not be that long, even with a hole. Mapping step by step needs no more room.
      }
    }
  }

  MappedByteBuffer map(MapMode mode, long from, int length) throws IOException {
    MappedByteBuffer buffer =
        ahead != null && from == aheadFrom
            ? ahead.slice(0, length)
            : Uninterruptibly.call(
                () ->
                    arena == null ? channel.map(mode, from, length) : inArena(mode, from, length));
    buffer.order(ByteOrder.LITTLE_ENDIAN);
    return buffer;
  }

  private MappedByteBuffer inArena(MapMode mode, long from, long length) throws IOException {
    try {
      var map =
          FileChannel.class.getMethod(
              "map", MapMode.class, long.class, long.class, Class.forName(ARENA));
      Object segment = map.invoke(channel, mode, from, length, arena);
      return (MappedByteBuffer) map.getReturnType().getMethod("asByteBuffer").invoke(segment);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JDK cannot map into an arena", e);
    }
  }

  void close() throws IOException {
    ahead = null;
    try {
      if (arena != null) {
        arena.close();
      }
    } catch (Exception e) {
      throw new IOException("cannot unmap the file", e);
    }
  }
}
