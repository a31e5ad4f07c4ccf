package io.softindex.golden;

import static io.softindex.Durability.PROCESS;
import static io.softindex.Durability.SYNC;

import io.softindex.Batch;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Dump;
import io.softindex.fixture.Image;
import io.softindex.fixture.Tap;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The golden files of format version 1: one store, closed and in each state that a crash leaves to
 * recovery. {@link #main} wrote them. They stand for users' files, so they are never written again;
 * a new format version adds files of its own.
 */
enum Golden {
  CLOSED,
  /** The key has two valid records. */
  IN_A_REPLACEMENT,
  /** The records are marked, and the commit record is still the last batch's. */
  BEFORE_A_COMMIT,
  /** The records are marked, and the commit record is this batch's. */
  AFTER_A_COMMIT,
  /** The name is gone, and the records are not. */
  IN_A_DROP,
  /** Died with PROCESS durability, with one record torn. */
  TORN;

  static final String LONGS = "longs";
  static final String BYTES = "bytes, 字节";
  static final String EMPTY = "empty";
  static final String DOOMED = "doomed";

  private static final long[] KEYS = {Long.MIN_VALUE, -1, 0, 1, 2, 3, Long.MAX_VALUE};

  /** One or more for each rule by which slots and areas are sized. */
  private static final int[] VALUE_LENGTHS = {0, 1, 17, 100, 150, 3000, 9000, 40_000, 70_000};

  private static final int ROWS_OF_EACH_LENGTH = 3;

  /** Returns the {@link Dump} of the closed store. */
  static Map<String, String> rows() {
    Map<String, String> rows = new TreeMap<>(Map.of(DOOMED + "/1", "1", BYTES + "/", "no key"));
    for (long key : KEYS) {
      rows.put(LONGS + "/" + key, Long.toString(~key));
    }
    forEachText((key, value) -> rows.put(BYTES + "/" + key, value));
    return rows;
  }

  private static void forEachText(BiConsumer<String, String> visitor) {
    for (int length : VALUE_LENGTHS) {
      for (int row = 0; row < ROWS_OF_EACH_LENGTH; row++) {
        String key = length + "." + row;
        visitor.accept(key, key.repeat(length).substring(0, length));
      }
    }
  }

  private String resource() {
    return "v1-" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".gz";
  }

  Path unpackTo(Path file) throws IOException {
    try (InputStream packed = new GZIPInputStream(Golden.class.getResourceAsStream(resource()))) {
      Files.copy(packed, file);
    }
    return file;
  }

  /** Writes the files to a directory that does not have them. */
  public static void main(String[] arguments) throws IOException {
    Path file = Files.createTempFile("golden", null);
    try (SoftStore store = SoftStore.open(file)) {
      load(store);
    }
    Image closed = Image.of(file);
    for (Golden golden : values()) {
      byte[] bytes = golden.derive(closed.writeTo(file)).toBytes();
      Path goal = Path.of(arguments[0], golden.resource());
      try (OutputStream packed =
          new GZIPOutputStream(Files.newOutputStream(goal, StandardOpenOption.CREATE_NEW))) {
        packed.write(bytes);
      }
    }
    Files.delete(file);
  }

  private static void load(SoftStore store) {
    store.longIndex("dropped").insert(1, 1);
    store.bytesIndex(EMPTY);
    store.longIndex(DOOMED).insert(1, 1);
    for (long key : KEYS) {
      store.longIndex(LONGS).put(key, 0);
      store.longIndex(LONGS).put(key, ~key);
    }
    forEachText((key, value) -> store.bytesIndex(BYTES).put(Bytes.of(key), Bytes.of(value)));
    store.longIndex(LONGS).put(99, 0);
    try (Batch batch = store.batch()) {
      batch.put(store.bytesIndex(BYTES), new byte[0], Bytes.of("no key"));
      batch.remove(store.longIndex(LONGS), 99).commit();
    }
    store.dropIndex("dropped");
  }

  private Image derive(Path file) throws IOException {
    return switch (this) {
      case CLOSED -> Image.of(file);
      case IN_A_REPLACEMENT -> atPsync(0, file, store -> store.longIndex(LONGS).put(1, 10));
      case BEFORE_A_COMMIT -> atPsync(0, file, Golden::commit);
      case AFTER_A_COMMIT -> atPsync(1, file, Golden::commit);
      case IN_A_DROP -> atPsync(1, file, store -> store.dropIndex(DOOMED));
      case TORN -> {
        byte[] text = Bytes.of("half done");
        Image image = Image.afterDeath(file, PROCESS, s -> s.bytesIndex(BYTES).put(text, text));
        yield image.flipped(image.find("half donehalf done"));
      }
    };
  }

  private static void commit(SoftStore store) {
    try (Batch batch = store.batch()) {
      batch.put(store.longIndex(LONGS), 1, 10).remove(store.longIndex(LONGS), 2);
      batch.insert(store.longIndex(LONGS), 4, 40).commit();
    }
  }

  private static Image atPsync(int number, Path file, Consumer<SoftStore> write) {
    List<Image> images = new ArrayList<>();
    Tap camera = (call, unused) -> !Tap.isFlush(call) || images.add(Image.of(file));
    try (SoftStore store = Tap.open(file, SYNC, camera)) {
      images.clear();
      write.accept(store);
    }
    return images.get(number);
  }
}
