package io.softindex.sqltests.dax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * The endless, repeatable statements of one writer on its own table. Each round inserts three rows
 * at once, inserts a fourth, updates one and deletes one. A value fills up to five cache lines.
 */
record Script(int writer) {
  /** A statement, and what it does to the table's rows. */
  record Step(String sql, List<Object> parameters, Consumer<Map<Long, String>> effect) {}

  String table() {
    return "notes" + writer;
  }

  String createTable() {
    return "CREATE TABLE " + table() + " (id BIGINT PRIMARY KEY, note VARCHAR NOT NULL)";
  }

  /** Returns the statement that follows the first {@code done}. */
  Step after(int done) {
    long id = done / 4 * 4L;
    String note = done + "x".repeat(done * 37 % 290);
    return switch (done % 4) {
      case 0 ->
          new Step(
              "INSERT INTO " + table() + " VALUES (?, ?), (?, ?), (?, ?)",
              List.of(id, note, id + 1, note, id + 2, note),
              rows -> rows.putAll(Map.of(id, note, id + 1, note, id + 2, note)));
      case 1 ->
          new Step(
              "INSERT INTO " + table() + " VALUES (?, ?)",
              List.of(id + 3, note),
              rows -> rows.put(id + 3, note));
      case 2 ->
          new Step(
              "UPDATE " + table() + " SET note = ? WHERE id = ?",
              List.of(note, id),
              rows -> rows.put(id, note));
      default ->
          new Step(
              "DELETE FROM " + table() + " WHERE id = ?",
              List.of(id + 1),
              rows -> rows.remove(id + 1));
    };
  }

  /** Returns how many statements, from the first on and each one whole, leave just these rows. */
  OptionalInt statementsBehind(Map<Long, String> found) {
    Map<Long, String> rows = new HashMap<>();
    // A table never shrinks by more than one row, so the search can stop two rows past the goal.
    for (int done = 0; rows.size() < found.size() + 2; done++) {
      if (rows.equals(found)) {
        return OptionalInt.of(done);
      }
      after(done).effect().accept(rows);
    }
    return OptionalInt.empty();
  }
}
