package io.softindex.kill;

import static io.softindex.kill.Script.ABSENT;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import io.softindex.fixture.Bytes;
import io.softindex.fixture.ChildJvm;
import io.softindex.fixture.Opener;
import io.softindex.kill.Script.Change;
import io.softindex.kill.Script.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The process that gets killed: threads that follow their {@link Script}s without end. */
final class Writer {
  static final int THREADS = 4;
  static final int ACCOUNTS = 4;
  static final long COUNTER = -1;
  static final String CONTENDED = "contended";
  static final String OPENING = "opening";

  private final SoftStore store;
  private final LongIndex contended;

  private Writer(SoftStore store) {
    this.store = store;
    this.contended = store.longIndex(CONTENDED);
  }

  /** Takes the store's path and durability, the path of the {@link Progress}, and a seed. */
  public static void main(String[] arguments) throws IOException {
    Progress progress = new Progress(Path.of(arguments[2]));
    long seed = Long.parseLong(arguments[3]);
    ChildJvm.runUntilKilled(
        () -> {
          System.out.println(OPENING);
          Writer writer = new Writer(Opener.open(arguments[0], arguments[1]));
          for (int i = 0; i < THREADS; i++) {
            int thread = i;
            new Thread(() -> writer.follow(new Script(seed, thread), thread, progress)).start();
          }
        });
  }

  private void follow(Script script, int thread, Progress progress) {
    for (long steps = 1; ; steps++) {
      take(script.next());
      progress.set(thread, steps);
    }
  }

  private void take(Script.Step step) {
    if (step instanceof Script.Write write) {
      write(write.changes());
    } else if (step instanceof Script.Transfer transfer) {
      while (!tryTransfer(transfer)) {}
    } else if (step instanceof Script.Increment) {
      contended.insert(COUNTER, 0);
      long seen;
      do {
        seen = contended.getOrDefault(COUNTER, 0);
      } while (!contended.replace(COUNTER, seen, seen + 1));
    } else {
      store.dropIndex(Space.PASSING.name());
    }
  }

  private boolean tryTransfer(Script.Transfer transfer) {
    try (Batch batch = store.batch()) {
      batch.put(contended, transfer.from(), batch.get(contended, transfer.from()).orElse(0) - 1);
      batch.put(contended, transfer.to(), batch.get(contended, transfer.to()).orElse(0) + 1);
      return batch.commit();
    }
  }

  private void write(List<Change> changes) {
    if (changes.size() == 1) {
      write(changes.get(0));
      return;
    }
    try (Batch batch = store.batch()) {
      changes.forEach(change -> stage(batch, change));
      if (!batch.commit()) {
        throw new AssertionError("A batch without conditions failed");
      }
    }
  }

  private void write(Change change) {
    long key = change.key().number();
    if (change.key().space() == Space.BYTES) {
      if (change.version() == ABSENT) {
        bytes().remove(Bytes.of(key));
      } else {
        bytes().put(Bytes.of(key), Script.valueOf(change.version()));
      }
    } else if (change.version() == ABSENT) {
      longs(change).remove(key);
    } else if (!longs(change).insert(key, change.version())) {
      longs(change).put(key, change.version());
    }
  }

  private void stage(Batch batch, Change change) {
    long key = change.key().number();
    if (change.key().space() == Space.BYTES) {
      if (change.version() == ABSENT) {
        batch.remove(bytes(), Bytes.of(key));
      } else {
        batch.put(bytes(), Bytes.of(key), Script.valueOf(change.version()));
      }
    } else if (change.version() == ABSENT) {
      batch.remove(longs(change), key);
    } else {
      batch.put(longs(change), key, change.version());
    }
  }

  private BytesIndex bytes() {
    return store.bytesIndex(Space.BYTES.name());
  }

  private LongIndex longs(Change change) {
    return store.longIndex(change.key().space().name());
  }
}
