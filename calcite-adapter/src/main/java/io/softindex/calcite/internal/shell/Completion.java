package io.softindex.calcite.internal.shell;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.shell.format.Printable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers dot commands, keywords, tables, and the columns of the tables that a statement names. */
final class Completion implements Completer {
  /** The grammar has over 700 keywords, which would bury the names. These are the usual ones. */
  private static final String KEYWORDS =
      """
      ALL AND AS ASC AVG BEGIN BETWEEN BIGINT BOOLEAN BY CASE CAST CHAR COALESCE COMMIT COUNT CREATE
      CROSS CURRENT_DATE CURRENT_TIMESTAMP DATE DECIMAL DEFAULT DELETE DESC DISTINCT DOUBLE DROP
      ELSE END EXCEPT EXISTS EXPLAIN FALSE FOR FROM FULL GROUP HAVING IF IN INNER INSERT INTEGER
      INTERSECT INTO IS JOIN KEY LEFT LIKE LIMIT LOWER MATCHED MAX MERGE MIN NOT NULL OFFSET ON OR
      ORDER OUTER OVER PARTITION PLAN PRIMARY REAL RIGHT ROLLBACK SELECT SET SMALLINT SUBSTRING SUM
      TABLE TEXT THEN TIME TIMESTAMP TINYINT TRIM TRUE TRUNCATE UNION UPDATE UPPER UPSERT USING UUID
      VALUES VARBINARY VARCHAR WHEN WHERE WITH\
      """;

  private static final Pattern BARE_WORD = Pattern.compile("\\.?[\\p{L}_][\\p{L}\\d_]*");
  private static final Pattern BEFORE_TABLE =
      Pattern.compile(
          "(\\b(FROM|JOIN|INTO|TABLE)|^\\s*(UPDATE|\\.schema|\\.dump))\\s+$",
          Pattern.CASE_INSENSITIVE);

  private final Catalog catalog;

  Completion(Catalog catalog) {
    this.catalog = catalog;
  }

  static boolean needsQuotes(String word) {
    return !BARE_WORD.matcher(word).matches();
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    words((TypedLine) line)
        .filter(word -> word.equals(Printable.line(word)))
        .distinct()
        .forEach(word -> candidates.add(new Candidate(word)));
  }

  Stream<String> words(TypedLine typed) {
    if (typed.word().startsWith(".")) {
      return Stream.of(DotCommand.values()).map(DotCommand::spelling);
    }
    List<StoredTable> tables = catalog.tables();
    Stream<String> names = tables.stream().map(StoredTable::name);
    if (BEFORE_TABLE.matcher(typed.before()).find()) {
      return names;
    }
    List<StoredTable> named =
        tables.stream().filter(table -> mentions(typed.line(), table.name())).toList();
    Stream<String> columns =
        (named.isEmpty() ? tables : named)
            .stream()
                .flatMap(table -> table.definition().columns().stream())
                .map(column -> column.name());
    if (typed.before().endsWith(".")) {
      return columns;
    }
    return Stream.concat(
        Stream.concat(columns, names), typed.isQuoted() ? Stream.of() : keywords(typed.word()));
  }

  /** Keywords follow the case that is being typed. */
  private static Stream<String> keywords(String start) {
    boolean lower = !start.isEmpty() && Character.isLowerCase(start.charAt(0));
    return Stream.of((lower ? KEYWORDS.toLowerCase(Locale.ROOT) : KEYWORDS).split("\\s"));
  }

  private static boolean mentions(String line, String name) {
    return Pattern.compile("(?iU)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)").matcher(line).find();
  }
}
