package io.softindex.bench.sql;

import io.softindex.bench.harness.HitRate;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One thread's next statements, all of one kind and on distinct random keys. Only {@link #run} is
 * timed. {@link #finish} puts back the rows that it added or took, so the table keeps its size and
 * every statement must hit.
 */
final class Burst {
  /** Enough that reading the clock costs nothing beside the quickest burst. */
  static final int STATEMENTS = 256;

  private final SqlStore.Client client;
  private final long[] present;
  private final long[] absent;
  private final SplittableRandom random;
  private final Map<Users, SqlStore.Prepared> statements = new EnumMap<>(Users.class);
  private final HitRate found = new HitRate("statements", 1);

  private final long[] ids = new long[STATEMENTS];
  private final Object[][] params = new Object[STATEMENTS][];
  private final String[] texts = new String[STATEMENTS];
  private final @Nullable String[] names = new String[STATEMENTS];
  private final long[] counts = new long[STATEMENTS];
  private Users kind = Users.SELECT;
  private boolean literals;
  private int revision;

  /** Takes ids that are in the table and ids that are not, which no other thread writes. */
  Burst(SqlStore.Client client, long[] present, long[] absent, long seed) {
    this.client = client;
    this.present = present;
    this.absent = absent;
    this.random = new SplittableRandom(seed);
  }

  void plan(Users kind, boolean literals) throws SQLException {
    this.kind = kind;
    this.literals = literals;
    prepared(kind);
    revision++;
    long[] pool = kind == Users.INSERT ? absent : present;
    for (int i = 0; i < STATEMENTS; i++) {
      int drawn = random.nextInt(i, pool.length);
      ids[i] = pool[drawn];
      pool[drawn] = pool[i];
      pool[i] = ids[i];
      params[i] = kind.params(ids[i], revision);
      texts[i] = literals ? kind.withLiterals(params[i]) : kind.sql;
    }
  }

  void run() throws SQLException {
    SqlStore.Prepared statement = prepared(kind);
    for (int i = 0; i < STATEMENTS; i++) {
      if (kind == Users.SELECT) {
        names[i] = literals ? client.query(texts[i]) : statement.query(params[i]);
      } else {
        counts[i] = literals ? client.execute(texts[i]) : statement.execute(params[i]);
      }
    }
  }

  void finish() throws SQLException {
    for (int i = 0; i < STATEMENTS; i++) {
      found.record(
          switch (kind) {
            case SELECT -> Users.isNameOf(ids[i], names[i]);
            case INSERT -> counts[i] == 1 && changesOneRow(Users.DELETE, ids[i]);
            case UPDATE -> counts[i] == 1 && (i > 0 || hasLatestName(ids[i]));
            case DELETE -> counts[i] == 1 && changesOneRow(Users.INSERT, ids[i]);
          });
    }
    found.check();
  }

  private boolean changesOneRow(Users statement, long id) throws SQLException {
    return prepared(statement).execute(statement.params(id, revision)) == 1;
  }

  private boolean hasLatestName(long id) throws SQLException {
    String name = prepared(Users.SELECT).query(Users.SELECT.params(id, revision));
    return Users.nameOf(id, revision).equals(name);
  }

  private SqlStore.Prepared prepared(Users statement) throws SQLException {
    SqlStore.Prepared prepared = statements.get(statement);
    if (prepared == null) {
      prepared = client.prepare(statement.sql);
      statements.put(statement, prepared);
    }
    return prepared;
  }
}
