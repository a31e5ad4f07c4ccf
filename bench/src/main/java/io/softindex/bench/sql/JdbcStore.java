package io.softindex.bench.sql;

import io.softindex.Durability;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.sqlite.SQLiteConfig;

/**
 * H2 or SQLite, embedded, with a cache that holds all its data and a connection for each client.
 */
final class JdbcStore implements SqlStore {
  private static final int CACHE_KIB = 512 << 10;
  private static final int ROWS_PER_BATCH = 1000;

  private final String url;
  private final Properties settings;

  /** The first one loads, and then serves the first client: SQLite may allow no second. */
  private final List<Connection> connections = new ArrayList<>();

  private int clients;

  private JdbcStore(String url, Properties settings, String createTable) throws SQLException {
    this.url = url;
    this.settings = settings;
    connections.add(DriverManager.getConnection(url, settings));
    try (Statement statement = connections.get(0).createStatement()) {
      statement.execute(createTable);
    }
  }

  static JdbcStore h2(Path file, Durability durability) throws SQLException {
    if (durability == Durability.SYNC) {
      throw new IllegalArgumentException("H2 has no setting that flushes each commit");
    }
    Properties settings = new Properties();
    settings.setProperty("CACHE_SIZE", Integer.toString(CACHE_KIB));
    // By default a commit stays in the heap for half a second, and dies with the process.
    settings.setProperty("WRITE_DELAY", "0");
    // Old versions are kept against power loss, which is not asked for here.
    settings.setProperty("RETENTION_TIME", "0");
    settings.setProperty("MAX_COMPACT_TIME", "0");
    return new JdbcStore("jdbc:h2:" + file.toAbsolutePath(), settings, Users.CREATE);
  }

  static JdbcStore sqlite(Path file, Durability durability, int clients) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setCacheSize(-CACHE_KIB);
    config.setGetGeneratedKeys(false);
    config.setBusyTimeout(60_000);
    config.setPragma(SQLiteConfig.Pragma.MMAP_SIZE, Long.toString(1L << 30));
    if (clients == 1) {
      config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
    }
    if (durability == Durability.SYNC) {
      // SYNC is measured on a load, and a rollback journal writes new pages once, a log twice.
      config.setJournalMode(SQLiteConfig.JournalMode.TRUNCATE);
      config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    } else {
      config.setJournalMode(SQLiteConfig.JournalMode.WAL);
      config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    }
    // unix-excl keeps other processes out, as we do, and so saves system calls on each statement.
    // Only an INTEGER key is the row id; any other would cost a second tree.
    return new JdbcStore(
        "jdbc:sqlite:" + file.toUri() + "?vfs=unix-excl",
        config.toProperties(),
        Users.CREATE.replace("BIGINT", "INTEGER"));
  }

  @Override
  public void load(long[] ids) throws SQLException {
    Connection connection = connections.get(0);
    connection.setAutoCommit(false);
    try (PreparedStatement insert = connection.prepareStatement(Users.INSERT.sql)) {
      for (int row = 1; row <= ids.length; row++) {
        JdbcClient.bind(insert, Users.INSERT.params(ids[row - 1], 0));
        insert.addBatch();
        if (row % ROWS_PER_BATCH == 0 || row == ids.length) {
          insert.executeBatch();
        }
      }
    }
    connection.commit();
    connection.setAutoCommit(true);
  }

  @Override
  public synchronized Client client() throws SQLException {
    if (clients == connections.size()) {
      connections.add(DriverManager.getConnection(url, settings));
    }
    return new JdbcClient(connections.get(clients++));
  }

  @Override
  public synchronized void close() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
  }
}
