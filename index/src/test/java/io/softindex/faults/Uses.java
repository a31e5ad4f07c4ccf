package io.softindex.faults;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.Sample;
import java.util.List;

/**
 * A call of each method of a {@link Sample} store, for tests that expect them all to be refused.
 */
final class Uses {
  private static final byte[] KEY = Bytes.of(Sample.KEY);
  private static final byte[] ABSENT = Bytes.of("absent");

  private final SoftStore store;
  private final LongIndex longs;
  private final BytesIndex texts;
  private final Batch batch;

  Uses(SoftStore store) {
    this.store = store;
    this.longs = store.longIndex(Sample.LONGS);
    this.texts = store.bytesIndex(Sample.TEXTS);
    this.batch = store.batch();
  }

  /** Includes writes whose condition is false. */
  List<Runnable> writes() {
    return List.of(
        () -> longs.insert(0, 0),
        () -> longs.insert(-1, 0),
        () -> longs.put(0, 0),
        () -> longs.replace(0, 0, 1),
        () -> longs.replace(-1, 0, 1),
        () -> longs.remove(0),
        () -> longs.remove(-1),
        () -> longs.remove(0, 0),
        () -> texts.insert(KEY, KEY),
        () -> texts.insert(ABSENT, KEY),
        () -> texts.put(KEY, KEY),
        () -> texts.replace(KEY, KEY, KEY),
        () -> texts.remove(KEY),
        () -> texts.remove(ABSENT),
        () -> texts.remove(KEY, KEY),
        () -> batch.put(longs, 0, 1),
        () -> batch.remove(texts, KEY),
        () -> store.longIndex("new"),
        () -> store.bytesIndex("new"),
        () -> store.dropIndex(Sample.LONGS));
  }

  /** The cursors are opened now. */
  List<Runnable> reads() {
    return List.of(
        () -> longs.contains(0),
        () -> longs.getOrDefault(0, 0),
        () -> longs.getAll(new long[1], 0),
        longs::size,
        longs::cursor,
        longs.cursor()::next,
        () -> texts.contains(KEY),
        () -> texts.get(KEY),
        () -> texts.get(KEY, new byte[100]),
        () -> texts.getAll(new byte[][] {KEY}),
        texts::size,
        texts::cursor,
        texts.cursor()::next,
        batch.cursor(texts)::next,
        () -> batch.get(longs, 0),
        batch::commit,
        () -> store.longIndex(Sample.LONGS),
        store::indexNames,
        store::batch,
        store::sync,
        store::stats);
  }
}
