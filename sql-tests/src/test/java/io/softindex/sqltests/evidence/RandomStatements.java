package io.softindex.sqltests.evidence;

import static java.util.stream.Collectors.joining;

import io.softindex.sqltests.evidence.RandomExpressions.Column;
import io.softindex.sqltests.evidence.RandomExpressions.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Random writes and queries over a table with a simple key, a composite key, and none. */
final class RandomStatements {
  /** The first column is always a whole number, and the first {@code keyLength} are the key. */
  record Table(String name, String definition, int keyLength, List<Column> columns) {
    List<Column> key() {
      return columns.subList(0, Math.max(1, keyLength));
    }

    String first() {
      return columns.get(0).name();
    }
  }

  /** A statement; {@code ordered} says that a query fixes the order of its rows. */
  record Sql(String text, boolean ordered, List<Object> parameters) {
    /** H2 spells UPSERT as MERGE without a source. */
    String forH2() {
      return text.replaceFirst("^UPSERT", "MERGE");
    }

    boolean isQuery() {
      return text.startsWith("SELECT");
    }
  }

  static final List<Table> TABLES =
      List.of(
          new Table(
              "items",
              "id INT PRIMARY KEY, label VARCHAR(6), price DECIMAL(6, 2) DEFAULT 1.5 NOT NULL,"
                  + " stock SMALLINT",
              1,
              List.of(
                  new Column("id", Domain.WHOLE),
                  new Column("label", Domain.TEXT),
                  new Column("price", Domain.MONEY),
                  new Column("stock", Domain.WHOLE))),
          new Table(
              "tags",
              "item BIGINT, tag VARCHAR(5), weight DOUBLE, since DATE, PRIMARY KEY (item, tag)",
              2,
              List.of(
                  new Column("item", Domain.WHOLE),
                  new Column("tag", Domain.TEXT),
                  new Column("weight", Domain.DOUBLE),
                  new Column("since", Domain.DATE))),
          new Table(
              "events",
              "n INT, note VARCHAR(8) DEFAULT 'none', done BOOLEAN",
              0,
              List.of(
                  new Column("n", Domain.WHOLE),
                  new Column("note", Domain.TEXT),
                  new Column("done", Domain.BOOLEAN))));

  private final Random random;
  private final RandomExpressions make;

  RandomStatements(Random random) {
    this.random = random;
    this.make = new RandomExpressions(random);
  }

  Sql next() {
    Table table = make.pick(TABLES);
    int choice = random.nextInt(20);
    if (choice == 0) {
      return sql(page(table), true);
    }
    return sql(choice < 9 ? query(table, make.pick(TABLES)) : write(table), false);
  }

  private Sql sql(String text, boolean ordered) {
    return new Sql(text, ordered, Arrays.asList(make.takeParameters()));
  }

  private String write(Table table) {
    return switch (random.nextInt(14)) {
      case 0 -> "DELETE FROM " + table.name() + " t WHERE " + where(table);
      case 1, 2, 3 -> update(table);
      case 4 -> copy(table);
      case 5 -> merge(table);
      case 6 -> insert("INSERT", table, table.columns().subList(0, 2), 2);
      case 7, 8, 9 ->
          insert(table.keyLength() > 0 ? "UPSERT" : "INSERT", table, table.columns(), 1);
      default -> insert("INSERT", table, table.columns(), 3);
    };
  }

  private String insert(String verb, Table table, List<Column> columns, int mostRows) {
    return "%s INTO %s (%s) VALUES %s"
        .formatted(
            verb,
            table.name(),
            each(columns, Column::name),
            make.list(mostRows, () -> "(" + each(columns, c -> make.valueToStore(c.type())) + ")"));
  }

  private String update(Table table) {
    Column column = make.pick(table.columns());
    return "UPDATE %s t SET %s = %s%s"
        .formatted(
            table.name(),
            column.name(),
            random.nextInt(3) == 0 ? make.valueToStore(column.type()) : make.derived("t.", column),
            random.nextInt(6) == 0 ? "" : " WHERE " + where(table));
  }

  private String copy(Table table) {
    return "INSERT INTO %s SELECT DISTINCT %s FROM %1$s t WHERE %s"
        .formatted(
            table.name(),
            each(table.columns(), column -> make.derived("t.", column)),
            make.lookup("t.", table.key()));
  }

  private String merge(Table source) {
    String matched = " WHEN MATCHED THEN UPDATE SET stock = s.total";
    String unmatched = " WHEN NOT MATCHED THEN INSERT (id, stock) VALUES (s.id, s.total)";
    return ("MERGE INTO items USING (SELECT %s AS id, COUNT(*) AS total FROM %s t WHERE %s"
            + " GROUP BY %1$s) s ON items.id = s.id%s")
        .formatted(
            source.first(),
            source.name(),
            source.first() + " IS NOT NULL AND " + make.condition("t.", source.columns(), 1),
            make.pick(List.of(matched, unmatched, matched + unmatched)));
  }

  private String query(Table table, Table other) {
    Column column = make.pick(table.columns());
    return switch (random.nextInt(7)) {
      case 0 -> "SELECT COUNT(*) FROM " + table.name();
      case 1 ->
          "SELECT %s, COUNT(*), SUM(%s), MIN(%2$s), COUNT(DISTINCT %2$s) FROM %s t WHERE %s GROUP BY %1$s"
              .formatted(column.name(), table.first(), table.name(), where(table));
      case 2 ->
          "SELECT t.*, u.* FROM %s t %s JOIN %s u ON t.%s = u.%s WHERE %s"
              .formatted(
                  table.name(),
                  make.pick(List.of("INNER", "LEFT", "RIGHT")),
                  other.name(),
                  table.first(),
                  other.first(),
                  where(table));
      case 3 ->
          "SELECT %s FROM %s t WHERE %s %s SELECT %s FROM %s"
              .formatted(
                  table.first(),
                  table.name(),
                  where(table),
                  make.pick(List.of("UNION", "UNION ALL", "EXCEPT", "INTERSECT")),
                  other.first(),
                  other.name());
      case 4 ->
          "SELECT %s, %s FROM %s t WHERE %s"
              .formatted(make.derived("t.", column), table.first(), table.name(), where(table));
      default -> "SELECT * FROM " + table.name() + " t WHERE " + where(table);
    };
  }

  private String page(Table table) {
    return "SELECT * FROM %s t WHERE %s ORDER BY %s LIMIT %d OFFSET %d"
        .formatted(
            table.name(),
            make.condition("t.", table.columns(), 1),
            each(
                table.columns(),
                column -> column.name() + make.pick(List.of(" NULLS FIRST", " DESC NULLS LAST"))),
            random.nextInt(6),
            random.nextInt(3));
  }

  private String where(Table table) {
    return switch (random.nextInt(7)) {
      case 0, 1 -> make.lookup("t.", table.key());
      case 2 -> make.lookup("t.", table.key()) + " AND " + make.condition("t.", table.columns(), 1);
      case 3 -> subquery(table, make.pick(TABLES.stream().filter(t -> !t.equals(table)).toList()));
      default -> make.condition("t.", table.columns(), 2);
    };
  }

  private String subquery(Table table, Table other) {
    return make.pick(
            List.of(
                "t.%s IN (SELECT v.%s FROM %s v WHERE %s)",
                "t.%s NOT IN (SELECT v.%s FROM %s v WHERE %s)",
                "EXISTS (SELECT 1 FROM %3$s v WHERE v.%2$s = t.%1$s AND %4$s)",
                "t.%s > (SELECT MAX(v.%s) FROM %s v WHERE %s)"))
        .formatted(
            table.first(), other.first(), other.name(), make.condition("v.", other.columns(), 0));
  }

  private static String each(List<Column> columns, Function<Column, String> spelling) {
    return columns.stream().map(spelling).collect(joining(", "));
  }
}
