<#-- Our productions, in JavaCC's notation. What they gather is checked by TableDraft. -->

/** One statement, with or without its semicolon. */
SqlNode SingleStatement() :
{
    final SqlNode statement;
}
{
    statement = SqlStmt() ( <SEMICOLON> )* <EOF> { return statement; }
}

/** The right side of an assignment in UPDATE or MERGE. */
void AddAssignedValue(List<SqlNode> list, ExprContext exprContext) :
{
    final SqlNode value;
}
{
    value = Default() { list.add(value); }
|
    AddExpression(list, exprContext)
}

/** Statements that people try, and that deserve more than a syntax error. */
SqlNode RefusedStatement() :
{
}
{
    <ALTER> <TABLE> { throw Refusals.alterTable(); }
|
    ( <BEGIN> | <COMMIT> | <ROLLBACK> | <SAVEPOINT> | <START> <TRANSACTION> ) {
        throw Refusals.transactionControl();
    }
}

SqlCreate CreateTableStatement(Span s, boolean replace) :
{
    boolean ifNotExists = false;
    final SqlIdentifier name;
    final TableDraft table = new TableDraft();
    SqlNode query = null;
}
{
    { Refusals.requireTable(replace ? "CREATE OR REPLACE" : "CREATE", getToken(1), getToken(2)); }
    <TABLE>
    [ LOOKAHEAD(2) <IF> <NOT> <EXISTS> { ifNotExists = true; } ]
    name = CompoundIdentifier()
    (
        <LPAREN> TableElement(table) ( <COMMA> TableElement(table) )* <RPAREN>
        [ <AS> query = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) ]
    |
        <AS> query = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY)
    )
    { return new CreateTable(s.end(this), ifNotExists, name, table, query); }
}

void TableElement(TableDraft table) :
{
    final SqlNodeList key;
}
{
    [ <CONSTRAINT> SimpleIdentifier() ]
    (
        <PRIMARY> <KEY> key = ParenthesizedSimpleIdentifierList() {
            table.primaryKey(SqlIdentifier.simpleNames((List<SqlIdentifier>) (List) key));
        }
        [ RefusedConstraint() ]
    |
        ( <UNIQUE> | <CHECK> | <FOREIGN> ) { throw Refusals.constraint(token); }
    |
        ColumnDefinition(table)
    )
}

/** The type may be left out where a query supplies it. */
void ColumnDefinition(TableDraft table) :
{
    final String name;
    final ColumnDraft column;
    SqlDataTypeSpec type = null;
    SqlNode value;
}
{
    name = Identifier()
    [ type = DataType() ]
    { column = table.column(name, type); }
    (
        [ <CONSTRAINT> SimpleIdentifier() ]
        (
            <NOT> <NULL> { column.nullable(false); }
        |
            <NULL> { column.nullable(true); }
        |
            <PRIMARY> <KEY> { table.primaryKey(Collections.singletonList(name)); }
        |
            <DEFAULT_> value = Expression(ExprContext.ACCEPT_SUB_QUERY) {
                column.defaultValue(value);
            }
        |
            RefusedConstraint()
        )
    )*
}

void RefusedConstraint() :
{
}
{
    (
        <UNIQUE> | <CHECK> | <REFERENCES> | <COLLATE> | <GENERATED> | <IDENTITY> | <AS> | <ON>
    |   <DEFERRABLE>
    |   LOOKAHEAD({ Refusals.isAutoIncrement(getToken(1)) }) <IDENTIFIER>
    )
    { throw Refusals.constraint(token); }
}

SqlDrop DropTableStatement(Span s, boolean replace) :
{
    boolean ifExists = false;
    final SqlIdentifier name;
}
{
    { Refusals.requireTable("DROP", getToken(1), getToken(2)); }
    <TABLE>
    [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ]
    name = CompoundIdentifier()
    // Nothing can depend on a table, so the two mean the same.
    [ <CASCADE> | <RESTRICT> ]
    { return SqlDdlNodes.dropTable(s.end(this), ifExists, name); }
}

SqlTruncate TruncateStatement(Span s) :
{
    final SqlIdentifier name;
}
{
    [ <TABLE> ] name = CompoundIdentifier()
    { return SqlDdlNodes.truncateTable(s.end(this), name, true); }
}

/** Names that other databases have for our types. */
SqlTypeNameSpec TypeAlias() :
{
    final SqlTypeName name;
    final int bits;
}
{
    (
        ( <TEXT> | <CLOB> ) { name = SqlTypeName.VARCHAR; }
    |
        ( <BLOB> | <BYTEA> ) { name = SqlTypeName.VARBINARY; }
    |
        <DATETIME> { name = SqlTypeName.TIMESTAMP; }
    |
        <FLOAT> <LPAREN> bits = UnsignedIntLiteral() <RPAREN> { name = TypeNames.floatOf(bits); }
    )
    { return new SqlBasicTypeNameSpec(name, getPos()); }
}
