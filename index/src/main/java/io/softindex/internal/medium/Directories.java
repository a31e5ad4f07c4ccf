package io.softindex.internal.medium;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;

/** A new or renamed file is durable only once its directory is. */
public final class Directories {
  private Directories() {}

  /** Flushes the directory that holds {@code file}, where the platform lets one open it. */
  public static void flushParentOf(Path file) throws IOException {
    Path directory = file.toRealPath().resolveSibling(".");
    Uninterruptibly.call(
        () -> {
          try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
            return true;
          } catch (AccessDeniedException e) {
            return false; // Windows, or a directory that may be entered but not read.
          }
        });
  }
}
