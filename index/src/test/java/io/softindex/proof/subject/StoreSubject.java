package io.softindex.proof.subject;

import static io.softindex.proof.subject.Op.result;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.store.Store;
import io.softindex.proof.subject.Op.Kind;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * A store with the even keys in a {@link LongIndex} and the odd ones in a {@link BytesIndex}.
 *
 * @param lengths how many bytes each value takes under an odd key; at least four
 */
public record StoreSubject(IntUnaryOperator lengths) implements Subject {
  /** Records of two sizes, which lie across two or three cache lines. */
  public static final StoreSubject SMALL = new StoreSubject(value -> value % 3 == 0 ? 130 : 53);

  @Override
  public Set<Kind> kinds() {
    return EnumSet.complementOf(EnumSet.of(Kind.CHECK, Kind.DROP, Kind.SYNC));
  }

  @Override
  public Session open(Medium medium, Durability durability, Tuning tuning) {
    return new Indexes(Store.open(medium, durability, tuning), lengths);
  }

  private static final class Indexes implements Session {
    private final SoftStore store;
    private final IntUnaryOperator lengths;
    private LongIndex longs;
    private BytesIndex bytes;

    Indexes(SoftStore store, IntUnaryOperator lengths) {
      this.store = store;
      this.lengths = lengths;
      openIndexes();
    }

    private void openIndexes() {
      longs = store.longIndex("longs");
      bytes = store.bytesIndex("bytes");
    }

    @Override
    public int apply(Op op) {
      return switch (op.kind()) {
        case BATCH -> result(commit(op));
        case DROP -> {
          boolean dropped = store.dropIndex(op.key() % 2 == 0 ? "longs" : "bytes");
          openIndexes();
          yield result(dropped);
        }
        case SYNC -> {
          store.sync();
          yield 1;
        }
        default -> op.key() % 2 == 0 ? onLongs(op, op.key()) : onBytes(op, op.key());
      };
    }

    private int onLongs(Op op, int key) {
      long expected = Encoding.toLong(key, op.expected());
      long value = Encoding.toLong(key, op.value());
      return switch (op.kind()) {
        case GET -> Encoding.fromLong(key, longs.getOrDefault(key, Encoding.NO_LONG));
        case CONTAINS -> result(longs.contains(key));
        case INSERT -> result(longs.insert(key, value));
        case PUT -> result(longs.put(key, value));
        case REPLACE -> result(longs.replace(key, expected, value));
        case REMOVE -> result(longs.remove(key));
        case REMOVE_IF -> result(longs.remove(key, expected));
        default -> throw new IllegalArgumentException(op.toString());
      };
    }

    private int onBytes(Op op, int number) {
      byte[] key = Encoding.keyBytes(number);
      return switch (op.kind()) {
        case GET -> Encoding.fromBytes(number, bytes.get(key), lengths);
        case CONTAINS -> result(bytes.contains(key));
        case INSERT -> result(bytes.insert(key, value(op)));
        case PUT -> result(bytes.put(key, value(op)));
        case REPLACE -> result(bytes.replace(key, expected(op), value(op)));
        case REMOVE -> result(bytes.remove(key));
        case REMOVE_IF -> result(bytes.remove(key, expected(op)));
        default -> throw new IllegalArgumentException(op.toString());
      };
    }

    private byte[] value(Op op) {
      return Encoding.toBytes(op.key(), op.value(), lengths);
    }

    private byte[] expected(Op op) {
      return Encoding.toBytes(op.key(), op.expected(), lengths);
    }

    private boolean commit(Op op) {
      try (Batch batch = store.batch()) {
        for (Op step : op.steps()) {
          if (step.key() % 2 == 0) {
            stageLong(batch, step, step.key());
          } else {
            stageBytes(batch, step, Encoding.keyBytes(step.key()));
          }
        }
        return batch.commit();
      }
    }

    private void stageLong(Batch batch, Op step, int key) {
      long expected = Encoding.toLong(key, step.expected());
      long value = Encoding.toLong(key, step.value());
      switch (step.kind()) {
        case INSERT -> batch.insert(longs, key, value);
        case PUT -> batch.put(longs, key, value);
        case REPLACE -> batch.replace(longs, key, expected, value);
        case REMOVE -> batch.remove(longs, key);
        case REMOVE_IF -> batch.remove(longs, key, expected);
        default -> {
          if (step.expected() == Op.ABSENT) {
            batch.checkAbsent(longs, key);
          } else {
            batch.check(longs, key, expected);
          }
        }
      }
    }

    private void stageBytes(Batch batch, Op step, byte[] key) {
      switch (step.kind()) {
        case INSERT -> batch.insert(bytes, key, value(step));
        case PUT -> batch.put(bytes, key, value(step));
        case REPLACE -> batch.replace(bytes, key, expected(step), value(step));
        case REMOVE -> batch.remove(bytes, key);
        case REMOVE_IF -> batch.remove(bytes, key, expected(step));
        default -> {
          if (step.expected() == Op.ABSENT) {
            batch.checkAbsent(bytes, key);
          } else {
            batch.check(bytes, key, expected(step));
          }
        }
      }
    }

    @Override
    public long size() {
      return longs.size() + bytes.size();
    }

    @Override
    public void close() {
      store.close();
    }
  }
}
