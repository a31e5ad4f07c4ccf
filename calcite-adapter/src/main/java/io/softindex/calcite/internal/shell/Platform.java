package io.softindex.calcite.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** What Java does not tell about its process. Linux tells it at no cost, under /proc. */
final class Platform {
  private static final Path SELF = Path.of("/proc/self");

  private Platform() {}

  static boolean isTerminal(SystemStream stream) {
    try {
      if (!Files.isDirectory(SELF)) {
        return TerminalProvider.load("jni").isSystemStream(stream);
      }
      String device = target(stream);
      return device.startsWith("/dev/pts/")
          || device.startsWith("/dev/tty")
          || device.equals("/dev/console");
    } catch (IOException | LinkageError e) {
      return false;
    }
  }

  /**
   * Returns whether a write failed only because its reader has gone. Java tells that by a message
   * in the user's language, so a pipe is broken here to learn the words.
   */
  static boolean isClosedPipe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      if (message.equals(broken.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe");
  }

  /**
   * Under LANG=C, Java replaces each byte of an argument that is not ASCII. This gets them back.
   */
  static String[] arguments(String[] decoded) {
    if (String.join("", decoded).indexOf('\uFFFD') < 0) {
      return decoded;
    }
    try {
      String[] all = new String(Files.readAllBytes(SELF.resolve("cmdline")), UTF_8).split("\0", -1);
      int end = all.length - 1;
      String[] raw = Arrays.copyOfRange(all, Math.max(0, end - decoded.length), end);
      return ascii(raw).equals(ascii(decoded)) ? raw : decoded;
    } catch (IOException e) {
      return decoded;
    }
  }

  private static String ascii(String[] arguments) {
    return String.join("\0", arguments).replaceAll("\\P{ASCII}", "");
  }

  private static String target(SystemStream stream) throws IOException {
    String descriptor =
        switch (stream) {
          case Input -> "fd/0";
          case Output -> "fd/1";
          case Error -> "fd/2";
        };
    return Files.readSymbolicLink(SELF.resolve(descriptor)).toString();
  }
}
