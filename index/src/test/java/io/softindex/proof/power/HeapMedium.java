package io.softindex.proof.power;

import io.softindex.internal.medium.Medium;
import io.softindex.internal.medium.Ranges;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A medium on the heap. It reports each change, in the order in which the changes were made. */
public final class HeapMedium implements Medium {
  private final Pages memory;
  private final Hardware hardware;
  private final Consumer<Event> journal;
  private volatile Runnable interference = () -> {};

  /** Makes an empty medium that nobody listens to. */
  public HeapMedium(Hardware hardware) {
    this(new Pages(), hardware, event -> {});
  }

  HeapMedium(Pages memory, Hardware hardware, Consumer<Event> journal) {
    this.memory = memory;
    this.hardware = hardware;
    this.journal = journal;
  }

  /** Runs an action before each later access, and after each change, to upset the schedule. */
  void interfere(Runnable action) {
    interference = action;
  }

  /** Adds an event of the history to the same order. */
  synchronized void note(Event event) {
    journal.accept(event);
  }

  @Override
  public String name() {
    return "simulated " + hardware;
  }

  @Override
  public boolean dax() {
    return hardware == Hardware.PERSISTENT_MEMORY;
  }

  @Override
  public long length() {
    return memory.length();
  }

  @Override
  public synchronized void grow(long length, long fill) {
    memory.resize(length, fill);
    note(new Event.Resize(length, fill));
  }

  @Override
  public void truncate(long length) {
    grow(length, 0);
  }

  @Override
  public long getLong(long at) {
    interference.run();
    return wordAt(at);
  }

  private long wordAt(long at) {
    int shift = (int) (at & 7) * Byte.SIZE;
    long low = memory.get(at);
    return shift == 0 ? low : low >>> shift | memory.get(at + Long.BYTES) << -shift;
  }

  @Override
  public long getLongAcquire(long at) {
    long word = getLong(aligned(at));
    VarHandle.acquireFence();
    return word;
  }

  @Override
  public void read(long at, byte[] into, int length) {
    interference.run();
    for (int i = 0; i < length; ) {
      int first = (int) (at + i) & 7;
      long word = memory.get(at + i) >>> (first * Byte.SIZE);
      for (int end = Math.min(length, i + Long.BYTES - first); i < end; word >>>= Byte.SIZE) {
        into[i++] = (byte) word;
      }
    }
  }

  @Override
  public void putLong(long at, long word) {
    interference.run();
    store(aligned(at), word);
    interference.run();
  }

  @Override
  public void putLongRelease(long at, long word) {
    putLong(at, word);
  }

  @Override
  public boolean compareAndSet(long at, long expected, long word) {
    interference.run();
    synchronized (this) {
      if (memory.get(aligned(at)) != expected) {
        return false;
      }
      store(at, word);
    }
    interference.run();
    return true;
  }

  @Override
  public void write(long at, byte[] bytes) {
    interference.run();
    if (bytes.length > 0) {
      storeBytes(at, bytes);
    }
  }

  private synchronized void storeBytes(long at, byte[] bytes) {
    int skipped = (int) at & 7;
    long[] words = new long[(skipped + bytes.length + 7) / Long.BYTES];
    words[0] = memory.get(at);
    words[words.length - 1] = memory.get(at + bytes.length - 1);
    for (int i = 0; i < bytes.length; i++) {
      int word = (skipped + i) >>> 3;
      int shift = ((skipped + i) & 7) * Byte.SIZE;
      words[word] = (words[word] & ~(0xFFL << shift)) | (bytes[i] & 0xFFL) << shift;
    }
    store(at - skipped, words);
  }

  private synchronized void store(long at, long... words) {
    for (int i = 0; i < words.length; i++) {
      memory.set(at + (long) i * Long.BYTES, words[i]);
    }
    note(new Event.Store(at, words));
  }

  private static long aligned(long at) {
    if (at % Long.BYTES != 0) {
      throw new IllegalArgumentException("The word at " + at + " is not aligned, so it may tear");
    }
    return at;
  }

  @Override
  public void psync(long at, int length) {
    persist(new Event.Psync(List.of(new Event.Range(at, length))));
  }

  @Override
  public void psync(Ranges ranges) {
    List<Event.Range> all = new ArrayList<>();
    ranges.forEach((at, length) -> all.add(new Event.Range(at, length)));
    persist(new Event.Psync(all));
  }

  @Override
  public void flush() {
    flushGrowth(0);
  }

  @Override
  public void flushGrowth(long from) {
    persist(new Event.Flush(from));
  }

  private void persist(Event event) {
    interference.run();
    note(event);
    interference.run();
  }

  @Override
  public void close() {}
}
