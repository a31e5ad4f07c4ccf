package io.softindex.calcite.internal.result;

import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The rows of one run of a query. */
public final class ResultRows implements Rows {
  /** Rows of natural values, still to be computed. */
  public interface Source {
    /** Returns the next row, or null at the end. */
    @Nullable Object @Nullable [] next();

    /** Frees what the query holds. */
    default void close() {}
  }

  private final Heading heading;
  private @Nullable Object @Nullable [] next;
  private @Nullable Source source;
  private boolean iterated;
  private boolean closed;

  private ResultRows(Heading heading) {
    this.heading = heading;
  }

  /** Returns a result of one row, or of none. */
  public static ResultRows of(Heading heading, @Nullable Object @Nullable [] row) {
    ResultRows rows = new ResultRows(heading);
    rows.next = row;
    return rows;
  }

  /** Computes the first row at once, so that most failures are those of starting the query. */
  public static ResultRows streaming(Heading heading, Source source) {
    ResultRows rows = new ResultRows(heading);
    rows.source = source;
    rows.advance();
    return rows;
  }

  @Override
  public List<String> columnNames() {
    return heading.names();
  }

  @Override
  public List<String> columnTypes() {
    return heading.types();
  }

  @Override
  public Iterator<Row> iterator() {
    if (iterated) {
      throw new IllegalStateException("These rows can be read once; run the query again");
    }
    iterated = true;
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return advance() != null;
      }

      @Override
      public Row next() {
        @Nullable Object[] values = advance();
        if (values == null) {
          throw new NoSuchElementException("The query has no more rows");
        }
        next = null;
        return new ResultRow(heading, values);
      }
    };
  }

  /** Returns whether reading on would still touch the tables. */
  public boolean isRunning() {
    return source != null;
  }

  /** Computes the remaining rows now. A failure is kept for when the reader gets to it. */
  public void finish() {
    Queue<@Nullable Object[]> rest = new ArrayDeque<>();
    try {
      for (@Nullable Object[] row; (row = advance()) != null; next = null) {
        rest.add(row);
      }
      source = rest::poll;
    } catch (RuntimeException failure) {
      source =
          () -> {
            if (rest.isEmpty()) {
              throw failure;
            }
            return rest.remove();
          };
    }
  }

  @Override
  public void close() {
    closed = true;
    release();
  }

  private @Nullable Object @Nullable [] advance() {
    if (closed) {
      throw new IllegalStateException("These rows are closed, or their transaction has ended");
    }
    if (next == null && source != null) {
      try {
        next = source.next();
      } catch (RuntimeException failure) {
        release();
        source =
            () -> {
              throw failure; // Or a reader who tried again would take the result for complete.
            };
        throw failure;
      }
      if (next == null) {
        release();
      }
    }
    return next;
  }

  private void release() {
    if (source != null) {
      source.close();
      source = null;
    }
  }
}
