package io.softindex.sqltests.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.calcite.SoftDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogicRecordTest {
  @Test
  void onlyWrongRecordsAreReported(@TempDir Path directory) {
    String script =
        """
        statement ok
        CREATE TABLE t (a INT)

        statement error
        INSERT INTO t VALUES (9), (10)

        statement ok
        DROP TABLE missing

        query I rowsort
        SELECT a FROM t
        ----
        2 values hashing to 46fa97b44667d2a8843039e9e66ad130

        query I nosort
        SELECT a FROM t ORDER BY a
        ----
        2 values hashing to 46fa97b44667d2a8843039e9e66ad130

        query IT nosort
        SELECT max(a), '' FROM t
        ----
        10
        (empty)

        query I nosort
        SELECT a FROM t
        ----
        """;
    try (SoftDatabase db = SoftDatabase.open(directory.resolve("t.db"), Durability.PROCESS)) {
      assertThat(
              LogicRecord.parse(script).stream()
                  .filter(record -> record.runOn(db).isPresent())
                  .map(LogicRecord::line))
          .containsExactly(4, 7, 15, 26);
    }
  }
}
