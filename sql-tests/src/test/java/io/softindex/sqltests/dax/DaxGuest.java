package io.softindex.sqltests.dax;

import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The program that {@code .ci/dax} runs in its guest. {@code FILE write} writes until it is killed,
 * and {@code FILE verify COUNT COUNT} checks that each writer's acknowledged statements are there.
 */
final class DaxGuest {
  private static final List<Script> WRITERS = List.of(new Script(0), new Script(1));

  /** Enough rows of 1 MiB that the file grows past 16 MiB, where it is mapped in another way. */
  private static final int LARGE_ROWS = 20;

  private DaxGuest() {}

  public static void main(String[] arguments) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    Path file = Path.of(arguments[0]);
    SoftDatabase db = SoftDatabase.open(file);
    boolean writes = arguments[1].equals("write");
    require(db.stats().dax(), "the store did not detect DAX");
    if (writes) {
      writeLargeRows(db);
    }
    require(isMappedSync(file), "the kernel does not show the file as mapped with MAP_SYNC");
    System.out.println("JDK " + Runtime.version() + " has " + file + " mapped with MAP_SYNC");

    if (writes) {
      WRITERS.forEach(script -> db.execute(script.createTable()));
      WRITERS.forEach(script -> new Thread(() -> write(db, script)).start());
    } else {
      verifyLargeRows(db);
      WRITERS.forEach(
          script -> verify(db, script, Integer.parseInt(arguments[2 + script.writer()])));
      db.close();
      System.out.println("verified.");
    }
  }

  /** Asks the kernel, which flags a mapping with synchronous page faults as {@code sf}. */
  private static boolean isMappedSync(Path file) throws IOException {
    List<String> writable = new ArrayList<>();
    boolean ours = false;
    for (String line : Files.readAllLines(Path.of("/proc/self/smaps"))) {
      ours |= line.endsWith(file.toString());
      if (line.startsWith("VmFlags:")) {
        if (ours && line.contains(" wr ")) {
          writable.add(line);
        }
        ours = false;
      }
    }
    return !writable.isEmpty() && writable.stream().allMatch(flags -> flags.contains(" sf "));
  }

  private static void writeLargeRows(SoftDatabase db) {
    db.execute("CREATE TABLE blobs (id INTEGER PRIMARY KEY, content VARBINARY)");
    for (int id = 0; id < LARGE_ROWS; id++) {
      db.execute("INSERT INTO blobs VALUES (?, ?)", id, largeValue(id));
    }
  }

  private static void verifyLargeRows(SoftDatabase db) {
    int whole = 0;
    try (Rows rows = db.query("SELECT id, content FROM blobs")) {
      for (Row row : rows) {
        whole += Arrays.equals(row.getBytes(1), largeValue(row.getInt(0))) ? 1 : 0;
      }
    }
    require(whole == LARGE_ROWS, "only " + whole + " of the large rows are whole");
  }

  private static byte[] largeValue(int id) {
    byte[] value = new byte[1 << 20];
    Arrays.fill(value, (byte) (id + 1));
    return value;
  }

  private static void write(SoftDatabase db, Script script) {
    for (int done = 0; ; done++) {
      execute(db, script.after(done));
      // The full stop tells a whole number from one that the kill cut short.
      System.out.println("acknowledged " + script.writer() + " " + (done + 1) + ".");
    }
  }

  private static void verify(SoftDatabase db, Script script, int acknowledged) {
    int done = statementsFound(db, script);
    System.out.printf(
        "%s holds %d whole statements; %d were acknowledged%n", script.table(), done, acknowledged);
    require(done >= acknowledged, "an acknowledged statement is lost");

    execute(db, script.after(done));
    require(statementsFound(db, script) == done + 1, "a write after recovery is not there");
  }

  private static int statementsFound(SoftDatabase db, Script script) {
    Map<Long, String> found = new HashMap<>();
    try (Rows rows = db.query("SELECT id, note FROM " + script.table())) {
      for (Row row : rows) {
        require(found.put(row.getLong(0), row.getString(1)) == null, "a key is there twice");
      }
    }
    return script
        .statementsBehind(found)
        .orElseThrow(() -> new AssertionError(script.table() + " holds rows that it never had"));
  }

  private static void execute(SoftDatabase db, Script.Step step) {
    require(db.execute(step.sql(), step.parameters().toArray()) > 0, step.sql() + " had no effect");
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
