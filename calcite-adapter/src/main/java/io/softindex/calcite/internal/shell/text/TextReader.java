package io.softindex.calcite.internal.shell.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a stream strictly. Unlike the JDK's readers, it gives all the text before a bad byte, and
 * then fails with that byte's line.
 */
public final class TextReader extends Reader {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final String name;
  private final InputStream input;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
  private boolean started;
  private boolean ended;
  private long line = 1;
  private char previous;

  private TextReader(String name, InputStream input, Charset charset) {
    this.name = name;
    this.input = input;
    this.decoder = charset.newDecoder();
  }

  /** Reads a stream in the encoding that it shows, or else in the one given, or else in UTF-8. */
  public static Reader open(String name, InputStream raw, @Nullable Charset given)
      throws IOException {
    InputStream input = unzip(raw);
    String head = head(input, 4);
    if (head.equals("504b0304") || head.equals("d0cf11e0")) {
      throw new InputException(
          name + " is a workbook or a zip archive, not text; save it as CSV, or unpack it");
    }
    Charset shown = shownBy(head);
    boolean marked = head.startsWith("efbbbf") || head.contains("fffe") || head.contains("feff");
    Charset charset = shown != null && (marked || given == null) ? shown : given;
    return new TextReader(name, input, charset == null ? UTF_8 : charset);
  }

  /** Returns the content of a stream, which may be in gzip. The result supports marks. */
  static InputStream unzip(InputStream raw) throws IOException {
    InputStream input = new BufferedInputStream(raw, BUFFER_SIZE);
    return head(input, 2).equals("1f8b")
        ? new BufferedInputStream(new GZIPInputStream(input, BUFFER_SIZE), BUFFER_SIZE)
        : input;
  }

  /** Returns the next bytes in hexadecimal, and leaves them unread. */
  static String head(InputStream input, int length) throws IOException {
    input.mark(length);
    byte[] head = input.readNBytes(length);
    input.reset();
    return HexFormat.of().formatHex(head);
  }

  /** Returns the encoding that four bytes show by a mark, or by the zeros of UTF-16. */
  static @Nullable Charset shownBy(String head) {
    if (head.startsWith("efbbbf")) {
      return UTF_8;
    } else if (head.equals("fffe0000") || head.equals("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (head.startsWith("fffe") || head.matches("(?!00)..00(?!00)..00")) {
      return UTF_16LE;
    }
    return head.startsWith("feff") || head.matches("00(?!00)..00(?!00)..") ? UTF_16BE : null;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (!decode()) {
        return -1;
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private boolean decode() throws IOException {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (chars.position() == 0 && result.isUnderflow() && !ended) {
      bytes.compact();
      int count = input.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
      result = decoder.decode(bytes, chars, ended);
    }
    if (!chars.flip().hasRemaining()) {
      if (result.isError()) {
        throw undecodable(result.length());
      }
      return false;
    }
    countLines();
    if (!started && chars.get(0) == BYTE_ORDER_MARK) {
      chars.get();
    }
    started = true;
    return true;
  }

  private void countLines() {
    char[] text = chars.array();
    for (int i = 0; i < chars.limit(); i++) {
      if (text[i] == '\r' || (text[i] == '\n' && previous != '\r')) {
        line++;
      }
      previous = text[i];
    }
  }

  private InputException undecodable(int length) {
    byte[] bad = Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.position() + length);
    return InputException.at(
        name,
        line,
        "the text is not "
            + decoder.charset()
            + " (byte 0x"
            + HexFormat.of().withUpperCase().formatHex(bad)
            + "); name its encoding, as in --encoding windows-1252, or save it as UTF-8");
  }
}
