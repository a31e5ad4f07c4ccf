package io.softindex.kill;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * How many steps each writer thread has had acknowledged. It is a mapped file: exact at the moment
 * of the kill, and so cheap that the kill lands in the store's code.
 */
final class Progress {
  private static final VarHandle COUNT =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final int STRIDE = 128;

  private final ByteBuffer counts;

  Progress(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
      counts = channel.map(FileChannel.MapMode.READ_WRITE, 0, Writer.THREADS * STRIDE);
    }
  }

  void set(int thread, long steps) {
    COUNT.setVolatile(counts, thread * STRIDE, steps);
  }

  long of(int thread) {
    return (long) COUNT.getVolatile(counts, thread * STRIDE);
  }

  long total() {
    long total = 0;
    for (int thread = 0; thread < Writer.THREADS; thread++) {
      total += of(thread);
    }
    return total;
  }
}
