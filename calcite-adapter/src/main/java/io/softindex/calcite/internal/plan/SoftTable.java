package io.softindex.calcite.internal.plan;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.Column;
import io.softindex.calcite.internal.catalog.ColumnDefault;
import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.catalog.TableDefinition;
import io.softindex.calcite.internal.exec.Committed;
import io.softindex.calcite.internal.exec.Reads;
import io.softindex.calcite.internal.exec.TableHandle;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.java.AbstractQueryableTable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.linq4j.Queryable;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableModify;
import org.apache.calcite.rel.logical.LogicalTableModify;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.ColumnStrategy;
import org.apache.calcite.schema.ModifiableTable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTableQueryable;
import org.apache.calcite.sql2rel.InitializerContext;
import org.apache.calcite.sql2rel.NullInitializerExpressionFactory;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** A stored table as Calcite sees it. It stands for whichever table has its name at the time. */
public final class SoftTable extends AbstractQueryableTable
    implements TranslatableTable, ModifiableTable {
  private final Catalog catalog;
  private final String name;
  private final boolean readOnly;
  private final boolean showsLengths;

  /**
   * Shows a table to another's Calcite. Its strings have no length there, since that Calcite would
   * cut a value to the length before we could refuse it.
   */
  public SoftTable(Catalog catalog, StoredTable table, boolean readOnly) {
    this(catalog, table, readOnly, false);
    StockStatements.install();
  }

  SoftTable(Catalog catalog, StoredTable table, boolean readOnly, boolean showsLengths) {
    super(Object[].class);
    this.catalog = catalog;
    this.name = table.name();
    this.readOnly = readOnly;
    this.showsLengths = showsLengths;
  }

  /** Returns a hold on the table as it is defined now. */
  TableHandle handle() {
    return new TableHandle(catalog, catalog.table(name), readOnly);
  }

  private TableDefinition definition() {
    return catalog.table(name).definition();
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    for (Column column : definition().columns()) {
      row.add(column.name(), shown(column.type()).toRel(types)).nullable(column.nullable());
    }
    return row.build();
  }

  private ColumnType shown(ColumnType type) {
    return switch (type.kind()) {
      case CHAR, VARCHAR, VARBINARY ->
          showsLengths ? type : ColumnType.of(type.kind(), ColumnType.NONE);
      default -> type;
    };
  }

  @Override
  public Statistic getStatistic() {
    StoredTable table = catalog.table(name);
    List<Integer> key = table.definition().key();
    return Statistics.of(
        (double) table.rows().size(), key.isEmpty() ? List.of() : List.of(ImmutableBitSet.of(key)));
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    SoftRules.register(context.getCluster().getPlanner());
    return new SoftTableScan(context.getCluster(), table, handle());
  }

  @Override
  public TableModify toModificationRel(
      RelOptCluster cluster,
      RelOptTable table,
      Prepare.CatalogReader reader,
      RelNode input,
      TableModify.Operation operation,
      @Nullable List<String> updateColumns,
      @Nullable List<RexNode> sources,
      boolean flattened) {
    SoftRules.register(cluster.getPlanner());
    return LogicalTableModify.create(
        table, reader, input, operation, updateColumns, sources, flattened);
  }

  /** Returns null: rows are written by {@link SoftModify} alone. */
  @Override
  public @Nullable Collection<?> getModifiableCollection() {
    return null;
  }

  @Override
  public <T> Queryable<T> asQueryable(QueryProvider provider, SchemaPlus schema, String tableName) {
    return new AbstractTableQueryable<>(provider, schema, this, tableName) {
      @Override
      @SuppressWarnings("unchecked") // The caller names the row's class.
      public Enumerator<T> enumerator() {
        int[] columns = IntStream.range(0, definition().columns().size()).toArray();
        return (Enumerator<T>) new Reads(handle(), columns).scan(new Committed(catalog), null);
      }
    };
  }

  @Override
  public <C> @Nullable C unwrap(Class<C> wanted) {
    return wanted.isAssignableFrom(Defaults.class) && !wanted.isInstance(this)
        ? wanted.cast(new Defaults())
        : super.unwrap(wanted);
  }

  /** Tells Calcite's own INSERT what the columns that it leaves out get. */
  private final class Defaults extends NullInitializerExpressionFactory {
    @Override
    public ColumnStrategy generationStrategy(RelOptTable table, int column) {
      return definition().columns().get(column).defaultValue() == null
          ? super.generationStrategy(table, column)
          : ColumnStrategy.DEFAULT;
    }

    @Override
    public RexNode newColumnDefaultValue(
        RelOptTable table, int column, InitializerContext context) {
      ColumnDefault declared = definition().columns().get(column).defaultValue();
      RelDataType type = table.getRowType().getFieldList().get(column).getType();
      return declared == null
          ? super.newColumnDefaultValue(table, column, context)
          : declared.toRex(context.getRexBuilder(), type);
    }
  }
}
