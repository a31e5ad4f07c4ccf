package io.softindex.sqltests.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.softindex.calcite.Row;
import io.softindex.calcite.Rows;
import io.softindex.calcite.SoftDatabase;
import io.softindex.calcite.SoftSqlException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One statement or query of a sqllogictest script.
 *
 * @param line where its header is, from 1
 * @param header the words of {@code statement ok|error} or of {@code query TYPES SORT [LABEL]}
 * @param expected the values one to a line, or the one line that gives their count and hash
 */
record LogicRecord(int line, List<String> header, String sql, List<String> expected) {
  /** Reads a script. One that needs a directive that we do not follow is refused. */
  static List<LogicRecord> parse(String script) {
    List<String> lines = script.lines().toList();
    List<LogicRecord> records = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      List<String> header = Splitter.on(' ').splitToList(lines.get(at));
      if (header.get(0).equals("statement") || header.get(0).equals("query")) {
        int end = at;
        while (end < lines.size() && !lines.get(end).isEmpty()) {
          end++;
        }
        records.add(of(at + 1, header, lines.subList(at + 1, end)));
        at = end;
      } else if (!lines.get(at).matches("|#.*|hash-threshold \\d+|skipif \\w+")) {
        throw new IllegalArgumentException("Line " + (at + 1) + " is " + lines.get(at));
      }
    }
    return records;
  }

  boolean isQuery() {
    return header.get(0).equals("query");
  }

  boolean createsIndex() {
    return sql.startsWith("CREATE INDEX") || sql.startsWith("CREATE UNIQUE INDEX");
  }

  /** Runs the record, and says what went wrong if anything did. */
  Optional<String> runOn(SoftDatabase db) {
    boolean mustFail = header.get(1).equals("error");
    try {
      if (isQuery()) {
        List<String> actual = values(db);
        boolean right = expected.equals(actual) || expected.equals(List.of(hash(actual)));
        return right ? Optional.empty() : Optional.of("expected " + expected + ", got " + actual);
      }
      db.execute(sql);
      return mustFail ? Optional.of("was not refused") : Optional.empty();
    } catch (RuntimeException e) {
      return mustFail && e instanceof SoftSqlException
          ? Optional.empty()
          : Optional.of(e.toString());
    }
  }

  private static LogicRecord of(int line, List<String> header, List<String> body) {
    int rule = body.indexOf("----");
    return rule < 0
        ? new LogicRecord(line, header, String.join("\n", body), List.of())
        : new LogicRecord(
            line,
            header,
            String.join("\n", body.subList(0, rule)),
            body.subList(rule + 1, body.size()));
  }

  private List<String> values(SoftDatabase db) {
    String types = header.get(1);
    List<String[]> table = new ArrayList<>();
    try (Rows rows = db.query(sql)) {
      for (Row row : rows) {
        String[] values = new String[rows.columnNames().size()];
        Arrays.setAll(values, i -> render(types.charAt(i), row.getObject(i)));
        table.add(values);
      }
    }
    if (header.get(2).equals("rowsort")) {
      table.sort(Arrays::compare);
    }
    List<String> values = new ArrayList<>();
    table.forEach(row -> Collections.addAll(values, row));
    if (header.get(2).equals("valuesort")) {
      Collections.sort(values);
    }
    return values;
  }

  private static String render(char type, Object value) {
    if (value == null) {
      return "NULL";
    }
    return switch (type) {
      case 'I' -> Long.toString(((Number) value).longValue());
      case 'R' -> String.format(Locale.ROOT, "%.3f", ((Number) value).doubleValue());
      default -> value.equals("") ? "(empty)" : value.toString().replaceAll("[^ -~]", "@");
    };
  }

  private static String hash(List<String> values) {
    try {
      MessageDigest md5 = MessageDigest.getInstance("MD5");
      values.forEach(value -> md5.update((value + "\n").getBytes(UTF_8)));
      return values.size() + " values hashing to " + HexFormat.of().formatHex(md5.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has MD5", e);
    }
  }
}
