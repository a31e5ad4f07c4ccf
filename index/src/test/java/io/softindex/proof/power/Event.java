package io.softindex.proof.power;

import io.softindex.proof.subject.Op;
import java.util.List;

/** An entry of a journal: what a thread did to the medium, or asked of the subject. */
sealed interface Event {
  /** Consecutive whole words, as a store leaves them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Store(long at, long[] words) implements Event {
    @Override
    public String toString() {
      return "  store of %d words at %d: %016x".formatted(words.length, at, words[0]);
    }
  }

  record Range(long at, int length) {}

  record Psync(List<Range> ranges) implements Event {}

  /** Secures the length, and every byte from an offset on. */
  record Flush(long from) implements Event {}

  record Resize(long length, long fill) implements Event {}

  /** Creation or recovery has ended, and the subject serves what it found. */
  record Opened() implements Event {}

  record Call(int thread, Op op) implements Event {}

  record Return(int thread, int result) implements Event {}
}
