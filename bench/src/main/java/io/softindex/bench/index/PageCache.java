package io.softindex.bench.index;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The operating system's cache of one file. Dropping it needs GNU {@code dd}, and no privilege. */
final class PageCache {
  static final int PAGE_BYTES = 4096;

  private PageCache() {}

  /**
   * Makes a copy of which no page is cached, and checks that. The original will not do: a closed
   * store stays mapped until it is collected, and the kernel keeps mapped pages.
   */
  static void copyCold(Path original, Path copy) throws IOException, InterruptedException {
    Files.copy(original, copy);
    try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Process drop =
        new ProcessBuilder("dd", "if=" + copy, "iflag=nocache", "count=0", "status=none")
            .inheritIO()
            .start();
    if (drop.waitFor() != 0) {
      throw new IOException("dd could not drop " + copy + " from the page cache");
    }
    long cached = cachedPages(copy);
    if (cached > 0) {
      throw new IOException(cached + " pages of " + copy + " stayed in the page cache");
    }
  }

  /** Counts the cached pages of a file below 2 GiB, without reading any. */
  static long cachedPages(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      MappedByteBuffer pages = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      long cached = 0;
      for (int at = 0; at < pages.capacity(); at += PAGE_BYTES) {
        cached += pages.slice(at, 1).isLoaded() ? 1 : 0;
      }
      return cached;
    }
  }
}
