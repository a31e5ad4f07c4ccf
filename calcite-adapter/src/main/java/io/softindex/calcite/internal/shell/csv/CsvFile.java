package io.softindex.calcite.internal.shell.csv;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.softindex.calcite.internal.shell.text.InputException;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bytes that can be read again and again. A pipe is first copied to a temporary file. */
public final class CsvFile implements Closeable {
  private final String name;
  private final FileChannel channel;

  private CsvFile(String name, FileChannel channel) {
    this.name = name;
    this.channel = channel;
  }

  /** Opens a file, where {@code -} stands for standard input. */
  public static CsvFile open(Path path, InputStream standardInput) {
    boolean piped = path.toString().equals("-");
    String name = piped ? "standard input" : path.toString();
    try {
      if (piped) {
        return new CsvFile(name, spool(standardInput));
      } else if (Files.isRegularFile(path)) {
        return new CsvFile(name, FileChannel.open(path));
      }
      try (InputStream pipe = Files.newInputStream(path)) {
        return new CsvFile(name, spool(pipe));
      }
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  private static FileChannel spool(InputStream input) throws IOException {
    FileChannel copy =
        FileChannel.open(Files.createTempFile("softsql", ".csv"), READ, WRITE, DELETE_ON_CLOSE);
    try {
      input.transferTo(Channels.newOutputStream(copy));
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  String name() {
    return name;
  }

  long size() throws IOException {
    return channel.size();
  }

  /** Returns how far the latest stream has come. */
  long position() throws IOException {
    return channel.position();
  }

  /** Starts over, which spoils any earlier stream. */
  InputStream bytes() throws IOException {
    return new FilterInputStream(Channels.newInputStream(channel.position(0))) {
      @Override
      public void close() {
        // The channel outlives each pass.
      }
    };
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
