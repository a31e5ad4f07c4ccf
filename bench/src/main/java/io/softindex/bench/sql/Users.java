package io.softindex.bench.sql;

import org.jspecify.annotations.Nullable;

/** The table that every SQL benchmark works on, and its statements. */
enum Users {
  SELECT("SELECT name FROM users WHERE id = ?"),
  INSERT("INSERT INTO users VALUES (?, ?)"),
  UPDATE("UPDATE users SET name = ? WHERE id = ?"),
  DELETE("DELETE FROM users WHERE id = ?");

  static final String CREATE =
      "CREATE TABLE users (id BIGINT PRIMARY KEY, name VARCHAR(40) NOT NULL)";

  final String sql;

  Users(String sql) {
    this.sql = sql;
  }

  /** Returns a name that tells its row. Those of a row are all as long, and differ by revision. */
  static String nameOf(long id, int revision) {
    return "user " + id + " rev " + (1000 + Math.floorMod(revision, 9000));
  }

  static boolean isNameOf(long id, @Nullable String name) {
    return name != null && name.startsWith("user " + id + " ");
  }

  Object[] params(long id, int revision) {
    return switch (this) {
      case SELECT, DELETE -> new Object[] {id};
      case INSERT -> new Object[] {id, nameOf(id, revision)};
      case UPDATE -> new Object[] {nameOf(id, revision), id};
    };
  }

  /** Returns the statement with literals in place of its parameters. */
  String withLiterals(Object[] params) {
    StringBuilder text = new StringBuilder(sql);
    for (Object param : params) {
      int at = text.indexOf("?");
      text.replace(at, at + 1, param instanceof String ? "'" + param + "'" : param.toString());
    }
    return text.toString();
  }
}
