package io.softindex.calcite.internal.compile;

import static java.util.Objects.requireNonNull;

import io.softindex.calcite.InvalidStatementException;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.exec.Operand;
import io.softindex.calcite.internal.syntax.Operands;
import io.softindex.calcite.internal.syntax.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a query for the types of its arguments. Left alone, Calcite would give a parameter the
 * type of what it stands beside, and cut its value to fit. A long IN list becomes one array, which
 * costs the planner and the generated code no more than one value.
 */
final class TypedArguments extends SqlShuttle {
  /** The values from which a list is long, in WHERE. */
  private static final int LONG_FILTER = 20;

  /** Elsewhere a subquery is not always allowed, so it is the last resort before code overflows. */
  private static final int LONG_LIST = 100;

  private final Operands operands;
  private final @Nullable Object @Nullable [] arguments;
  private final List<Binding> bindings = new ArrayList<>();
  private final Set<@Nullable SqlNode> rowCounts =
      Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<SqlNode> filters = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Without arguments, parameters stay untyped; that will do to check or explain a statement. */
  TypedArguments(Operands operands, @Nullable Object @Nullable [] arguments) {
    this.operands = operands;
    this.arguments = arguments;
  }

  SqlNode rewrite(SqlNode query) {
    return requireNonNull(query.accept(this));
  }

  /** Returns the parameters of the rewritten query, in their order. */
  List<Binding> bindings() {
    return List.copyOf(bindings);
  }

  @Override
  public SqlNode visit(SqlDynamicParam parameter) {
    return argument(parameter);
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    return argument(literal);
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call instanceof SqlOrderBy ordered) {
      Collections.addAll(rowCounts, ordered.offset, ordered.fetch);
    } else if (call instanceof SqlSelect select) {
      Collections.addAll(rowCounts, select.getOffset(), select.getFetch());
      noteFilters(select.getWhere());
    } else if ((call.getKind() == SqlKind.IN || call.getKind() == SqlKind.NOT_IN)
        && call.operand(1) instanceof SqlNodeList list) {
      SqlNode rewritten = in(call, list);
      if (rewritten != null) {
        return rewritten;
      }
    } else if (call.getKind() == SqlKind.UNNEST && call.operandCount() > 1) {
      // Calcite would give their cross product, where SQL pairs them up.
      throw new InvalidStatementException(
          "UNNEST takes one collection; join several on their WITH ORDINALITY columns");
    }
    return super.visit(call);
  }

  private void noteFilters(@Nullable SqlNode condition) {
    if (condition instanceof SqlCall call) {
      filters.add(call);
      if (call.getKind() == SqlKind.AND) {
        call.getOperandList().forEach(this::noteFilters);
      }
    }
  }

  private SqlNode argument(SqlNode node) {
    if (arguments == null || !(operands.operand(node) instanceof Operand.Argument operand)) {
      return node;
    }
    SqlParserPos position = node.getParserPosition();
    if (rowCounts.contains(node)) {
      return bind(new Binding.RowCount(operand), position);
    }
    Object value = arguments[operand.index()];
    ColumnType type = value == null ? null : Binding.typeOf(value);
    SqlNode parameter = bind(new Binding.Single(operand, type), position);
    return type == null ? SqlLiteral.createNull(position) : cast(parameter, type::toRel);
  }

  private SqlNode bind(Binding binding, SqlParserPos position) {
    bindings.add(binding);
    return new SqlDynamicParam(bindings.size() - 1, position);
  }

  /** Returns null for a list that Calcite handles well as it is. */
  private @Nullable SqlNode in(SqlCall in, SqlNodeList list) {
    SqlParserPos position = in.getParserPosition();
    int width = columns(in.operand(0)).size();
    if (list.stream().anyMatch(item -> columns(item).size() != width)) {
      return null;
    }
    Binding.Array array =
        list.size() * width < (filters.contains(in) ? LONG_FILTER : LONG_LIST) ? null : array(list);
    if (array != null) {
      SqlNode items = cast(bind(array, position), types -> arrayType(array.types(), types));
      SqlNode rows = SqlStdOperatorTable.UNNEST.createCall(position, items);
      SqlNode query = Write.select(List.of(SqlIdentifier.star(position)), rows, null);
      return in.getOperator().createCall(position, rewrite(in.operand(0)), query);
    }
    if (width == 1) {
      return null;
    }
    SqlNode any = anyRow(columns(in.operand(0)), list, position);
    return in.getKind() == SqlKind.IN ? any : SqlStdOperatorTable.NOT.createCall(position, any);
  }

  /** Returns null unless the list has plain values only. */
  private Binding.@Nullable Array array(SqlNodeList list) {
    List<List<Operand>> rows = new ArrayList<>();
    for (SqlNode item : list) {
      List<Operand> row = new ArrayList<>();
      for (SqlNode node : columns(item)) {
        Operand value = operands.operand(node);
        if (value == null || (arguments == null && value instanceof Operand.Argument)) {
          return null;
        }
        row.add(value);
      }
      rows.add(row);
    }
    return Binding.Array.of(rows, arguments == null ? Operand.NO_INPUT : arguments);
  }

  private static RelDataType arrayType(List<ColumnType> columns, RelDataTypeFactory types) {
    RelDataTypeFactory.Builder fields = types.builder();
    for (ColumnType column : columns) {
      fields.add("item" + fields.getFieldCount(), column.toRel(types)).nullable(true);
    }
    return types.createArrayType(columns.size() == 1 ? fields.getFieldType(0) : fields.build(), -1);
  }

  /**
   * Spells {@code (a, b) IN (...)} out as a balanced OR, since Calcite fails on parameters there.
   */
  private SqlNode anyRow(List<SqlNode> subject, List<SqlNode> rows, SqlParserPos position) {
    if (rows.size() > 1) {
      int half = rows.size() / 2;
      return SqlStdOperatorTable.OR.createCall(
          position,
          anyRow(subject, rows.subList(0, half), position),
          anyRow(subject, rows.subList(half, rows.size()), position));
    }
    List<SqlNode> values = columns(rows.get(0));
    SqlNode all = null;
    for (int i = 0; i < values.size(); i++) {
      SqlNode equal =
          SqlStdOperatorTable.EQUALS.createCall(
              position, rewrite(SqlNode.clone(subject.get(i))), rewrite(values.get(i)));
      all = all == null ? equal : SqlStdOperatorTable.AND.createCall(position, all, equal);
    }
    return requireNonNull(all);
  }

  private static List<SqlNode> columns(SqlNode node) {
    return node.getKind() == SqlKind.ROW ? ((SqlCall) node).getOperandList() : List.of(node);
  }

  private static SqlNode cast(SqlNode parameter, Function<RelDataTypeFactory, RelDataType> type) {
    SqlParserPos position = parameter.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        position, parameter, new SqlDataTypeSpec(new KnownType(type, position), position));
  }

  /** A type, where Calcite expects the syntax of one. */
  private static final class KnownType extends SqlTypeNameSpec {
    private final Function<RelDataTypeFactory, RelDataType> type;

    KnownType(Function<RelDataTypeFactory, RelDataType> type, SqlParserPos position) {
      super(new SqlIdentifier("its type", position), position);
      this.type = type;
    }

    @Override
    public RelDataType deriveType(SqlValidator validator) {
      return type.apply(validator.getTypeFactory());
    }

    @Override
    public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
      writer.keyword(getTypeName().getSimple());
    }

    @Override
    public boolean equalsDeep(SqlTypeNameSpec other, Litmus litmus) {
      return litmus.check(other == this, "the type of another parameter");
    }
  }
}
