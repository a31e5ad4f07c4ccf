package io.softindex.api;

import io.softindex.BytesIndex;
import io.softindex.Durability;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new store with one index of each kind. */
abstract class OpenStore {
  @TempDir Path directory;

  SoftStore store;
  LongIndex longs;
  BytesIndex bytes;

  @BeforeEach
  final void open() {
    store = SoftStore.open(file(), Durability.PROCESS);
    longs = store.longIndex("longs");
    bytes = store.bytesIndex("bytes");
  }

  @AfterEach
  final void close() {
    store.close();
  }

  final void reopen() {
    close();
    open();
  }

  final Path file() {
    return directory.resolve("store");
  }
}
