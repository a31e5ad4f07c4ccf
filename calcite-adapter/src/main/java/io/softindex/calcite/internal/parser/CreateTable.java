package io.softindex.calcite.internal.parser;

import io.softindex.calcite.internal.catalog.TableDefinition;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCreate;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** A parsed CREATE TABLE, with or without a query. */
public final class CreateTable extends SqlCreate {
  private static final SqlOperator OPERATOR =
      new SqlSpecialOperator("CREATE TABLE", SqlKind.CREATE_TABLE);

  private final SqlIdentifier name;
  private final TableDraft draft;
  private final @Nullable SqlNode query;

  CreateTable(
      SqlParserPos position,
      boolean ifNotExists,
      SqlIdentifier name,
      TableDraft draft,
      @Nullable SqlNode query) {
    super(OPERATOR, position, false, ifNotExists);
    this.name = name;
    this.draft = draft;
    this.query = query;
  }

  /** Returns the name, with its schema if one was given. */
  public SqlIdentifier name() {
    return name;
  }

  /** Returns the query that gives the first rows, or null. */
  public @Nullable SqlNode query() {
    return query;
  }

  /** Returns the table, given the row type of its query if it has one. */
  public TableDefinition definition(@Nullable RelDataType queryType) {
    return draft.toDefinition(Util.last(name.names), queryType);
  }

  @Override
  public List<SqlNode> getOperandList() {
    return query == null ? List.of(name) : List.of(name, query);
  }

  @Override
  public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
    writer.keyword(ifNotExists ? "CREATE TABLE IF NOT EXISTS" : "CREATE TABLE");
    name.unparse(writer, 0, 0);
    writer.literal(draft.outline());
    if (query != null) {
      writer.keyword("AS");
      query.unparse(writer, 0, 0);
    }
  }
}
