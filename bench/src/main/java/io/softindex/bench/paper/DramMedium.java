package io.softindex.bench.paper;

import io.softindex.StoreFullException;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.medium.Ranges;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * The paper's stand-in for persistent memory: ordinary memory that pays for each write-back. It is
 * one block, reserved at the start, so that following a link costs little more than a pointer.
 */
final class DramMedium implements Medium {
  static final int LINE = 64;

  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final ByteBuffer memory;
  private final WriteBack writeBack;
  private volatile long length;

  /** Creates an empty medium that can grow to {@code capacity} bytes. */
  DramMedium(int capacity, WriteBack writeBack) {
    this.memory =
        ByteBuffer.allocateDirect(capacity + 2 * LINE)
            .alignedSlice(LINE)
            .order(ByteOrder.LITTLE_ENDIAN);
    this.writeBack = writeBack;
  }

  @Override
  public String name() {
    return "DRAM";
  }

  @Override
  public boolean dax() {
    return true;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void grow(long newLength, long fill) {
    if (newLength > memory.capacity()) {
      throw new StoreFullException(
          "DRAM cannot grow past the " + memory.capacity() + " bytes reserved; reserve more",
          new BufferOverflowException());
    }
    for (long at = length; at < newLength; at += Long.BYTES) {
      putLong(at, fill);
    }
    length = newLength;
  }

  @Override
  public void truncate(long newLength) {
    length = newLength;
  }

  @Override
  public long getLong(long at) {
    return memory.getLong((int) at);
  }

  @Override
  public long getLongAcquire(long at) {
    long word = getLong(at);
    VarHandle.acquireFence();
    return word;
  }

  @Override
  public void putLong(long at, long word) {
    memory.putLong((int) at, word);
  }

  @Override
  public void putLongRelease(long at, long word) {
    WORD.setRelease(memory, (int) at, word);
  }

  @Override
  public boolean compareAndSet(long at, long expected, long word) {
    return WORD.compareAndSet(memory, (int) at, expected, word);
  }

  @Override
  public void read(long at, byte[] into, int count) {
    memory.get((int) at, into, 0, count);
  }

  @Override
  public void write(long at, byte[] bytes) {
    memory.put((int) at, bytes);
  }

  @Override
  public void psync(long at, int count) {
    writeBack.psync(memory, Objects.checkFromIndexSize((int) at, count, memory.capacity()), count);
  }

  @Override
  public void psync(Ranges ranges) {
    ranges.forEach(this::psync);
  }

  @Override
  public void flush() {
    psync(0, (int) length);
  }

  @Override
  public void close() {} // The collector frees the block.
}
