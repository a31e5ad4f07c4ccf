package io.softindex.sqltests.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.calcite.PreparedSql;
import io.softindex.sqltests.tables.DatabaseFixture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrentWritesTest extends DatabaseFixture {
  private static final int THREADS = 4;
  private static final int ROUNDS = 300;

  private final ExecutorService threads = Executors.newCachedThreadPool();

  @BeforeEach
  void createTable() {
    db.execute("CREATE TABLE t (id INT PRIMARY KEY, n BIGINT NOT NULL)");
  }

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE t SET n = n + 1 WHERE id = 0",
        "UPDATE t SET n = 1 + n WHERE id < 1",
        "UPDATE t SET n = (SELECT n FROM t WHERE id = 0) + 1 WHERE id = 0",
        "UPDATE t SET n = (SELECT MAX(n) FROM t) + 1 WHERE id = 0",
        "UPSERT INTO t SELECT id, n + 1 FROM t WHERE id = 0",
        "UPSERT INTO t SELECT id, n + 1 FROM t WHERE id < 1",
        "MERGE INTO t USING (VALUES (0)) AS s (id) ON t.id = s.id"
            + " WHEN MATCHED THEN UPDATE SET n = n + 1"
      })
  void incrementsFromManyThreadsLoseNoUpdate(String sql) throws Exception {
    load(2);
    PreparedSql increment = db.prepare(sql);

    assertThat(sumOverThreads(round -> increment.execute())).isEqualTo(THREADS * ROUNDS);

    assertThat(total()).isEqualTo(THREADS * ROUNDS);
  }

  @Test
  void aTableWithoutAKeyLosesNoUpdateEither() throws Exception {
    db.execute("CREATE TABLE bag AS SELECT 0 AS n UNION ALL SELECT 0");

    sumOverThreads(round -> db.execute("UPDATE bag SET n = n + 1"));

    assertThat(rows("SELECT n FROM bag")).containsExactly(row(1200), row(1200));
  }

  @Test
  void racingMergesInsertEachKeyOnceAndCountEveryOtherVisit() throws Exception {
    PreparedSql visit =
        db.prepare(
            "MERGE INTO t USING (VALUES (?)) AS s (id) ON t.id + 0 = s.id"
                + " WHEN MATCHED THEN UPDATE SET n = n + 1"
                + " WHEN NOT MATCHED THEN INSERT VALUES (s.id, 1)");

    sumOverThreads(visit::execute);

    assertThat(rows("SELECT COUNT(*), MIN(n), MAX(n) FROM t")).containsExactly(row(300L, 4L, 4L));
  }

  @Test
  void racingDeletesCountEachRowOnce() throws Exception {
    load(3 * ROUNDS);

    long deleted =
        sumOverThreads(
            i ->
                db.execute("DELETE FROM t WHERE id = ?", 3 * i)
                    + db.execute(
                        "DELETE FROM t WHERE id IN (?, ?, ?)", 3 * i + 1, 3 * i + 2, 3 * i + 3));

    assertThat(deleted).isEqualTo(3 * ROUNDS);
    assertThat(rows("SELECT COUNT(*) FROM t")).containsExactly(row(0L));
  }

  @Test
  void aWholeTableUpdateGetsThroughBesidePointWriters() throws Exception {
    int size = 5_000;
    load(size);
    AtomicBoolean done = new AtomicBoolean();
    CountDownLatch writing = new CountDownLatch(THREADS);
    List<Future<Long>> writers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      writers.add(
          threads.submit(
              () -> {
                long count = 0;
                for (; !done.get(); writing.countDown()) {
                  count += db.execute("UPDATE t SET n = n + 1 WHERE id = ?", count * 31 % size);
                }
                return count;
              }));
    }
    writing.await();

    long expected = 0;
    try {
      for (int i = 0; i < 3; i++) {
        expected += db.execute("UPDATE t SET n = n + 1");
        expected += db.inTransaction(tx -> tx.execute("UPDATE t SET n = n + 1"));
      }
    } finally {
      done.set(true);
    }

    assertThat(expected).isEqualTo(6L * size);
    for (Future<Long> writer : writers) {
      expected += writer.get();
    }
    assertThat(total()).isEqualTo(expected);
  }

  @Test
  void transfersKeepTheTotalForEveryTransactionThatCommits() throws Exception {
    load(3);

    long seen =
        sumOverThreads(
            round ->
                db.inTransaction(
                    tx -> {
                      long sum = tx.query("SELECT SUM(n) FROM t").iterator().next().getLong(0);
                      tx.execute("UPDATE t SET n = n - ? WHERE id = ?", round, round % 3);
                      tx.execute("UPDATE t SET n = n + ? WHERE id = ?", round, (round + 1) % 3);
                      return Math.abs(sum);
                    }));

    assertThat(seen).isZero();
    assertThat(total()).isZero();
  }

  @Test
  void statementsRunOnWhileTheirTableIsTruncated() throws Exception {
    Future<?> truncating =
        threads.submit(() -> IntStream.range(0, 30).forEach(i -> db.execute("TRUNCATE TABLE t")));
    do {
      assertThat(db.execute("UPSERT INTO t VALUES (1, 1)")).isEqualTo(1);
      assertThat(db.execute("UPSERT INTO t VALUES (2, 1), (3, 1)")).isEqualTo(2);
      assertThat(rows("SELECT n FROM t WHERE id = 1")).isSubsetOf(List.of(row(1L)));
    } while (!truncating.isDone());
    truncating.get();
  }

  private void load(int size) {
    db.prepare("INSERT INTO t VALUES (?, 0)")
        .executeBatch(IntStream.range(0, size).mapToObj(id -> new Object[] {id}).toList());
  }

  private long total() {
    return ((Number) rows("SELECT SUM(n) FROM t").get(0).get(0)).longValue();
  }

  private long sumOverThreads(IntToLongFunction round) throws Exception {
    Callable<Long> rounds = () -> IntStream.range(0, ROUNDS).mapToLong(round).sum();
    long sum = 0;
    for (Future<Long> thread : threads.invokeAll(Collections.nCopies(THREADS, rounds))) {
      sum += thread.get();
    }
    return sum;
  }
}
