package io.softindex.sqltests.dax;

import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The program that {@code .ci/dax} runs in its guest. {@code FILE write} writes until it is killed,
 * and {@code FILE verify COUNT COUNT} checks that each writer's acknowledged statements are there.
 */
final class DaxGuest {
  private static final List<Script> WRITERS = List.of(new Script(0), new Script(1));

  private DaxGuest() {}

  public static void main(String[] arguments) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    Path file = Path.of(arguments[0]);
    SoftDatabase db = SoftDatabase.open(file);
    require(db.stats().dax(), "the store did not detect DAX");
    require(isMappedSync(file), "the kernel shows no MAP_SYNC mapping of the file");
    System.out.println("JDK " + Runtime.version() + " has " + file + " mapped with MAP_SYNC");

    if (arguments[1].equals("write")) {
      WRITERS.forEach(script -> db.execute(script.createTable()));
      WRITERS.forEach(script -> new Thread(() -> write(db, script)).start());
    } else {
      WRITERS.forEach(
          script -> verify(db, script, Integer.parseInt(arguments[2 + script.writer()])));
      db.close();
      System.out.println("verified.");
    }
  }

  /** Asks the kernel, which flags a mapping with synchronous page faults as {@code sf}. */
  private static boolean isMappedSync(Path file) throws IOException {
    boolean ours = false;
    for (String line : Files.readAllLines(Path.of("/proc/self/smaps"))) {
      if (!line.startsWith("VmFlags:")) {
        ours |= line.endsWith(file.toString());
      } else if (ours && line.contains(" wr ") && line.contains(" sf ")) {
        return true;
      } else {
        ours = false;
      }
    }
    return false;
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
