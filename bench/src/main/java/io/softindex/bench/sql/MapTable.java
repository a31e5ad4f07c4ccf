package io.softindex.bench.sql;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The {@link Users} table as ready-made rows in a hash map: about the least that a table can cost
 * under the stock driver. It can only look up a key, so no plan can time it scanning.
 */
public final class MapTable extends AbstractTable implements TranslatableTable {
  private final Map<Long, Object[]> rows = new ConcurrentHashMap<>();

  MapTable() {}

  void load(long[] ids) {
    for (long id : ids) {
      rows.put(id, Users.INSERT.params(id, 0));
    }
  }

  Schema schema() {
    return new AbstractSchema() {
      @Override
      protected Map<String, Table> getTableMap() {
        return Map.of("users", MapTable.this);
      }
    };
  }

  /** Returns the row of an id, if there is one. Generated code calls this. */
  public Enumerable<Object[]> lookup(Long id) {
    Object[] row = rows.get(id);
    return row == null ? Linq4j.emptyEnumerable() : Linq4j.singletonEnumerable(row);
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    return types
        .builder()
        .add("id", SqlTypeName.BIGINT)
        .add("name", SqlTypeName.VARCHAR, 40)
        .build();
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return new Scan(context.getCluster(), table);
  }

  /** Has no implementation: it is there to bring the rule, and for the rule to match. */
  static final class Scan extends TableScan {
    Scan(RelOptCluster cluster, RelOptTable table) {
      super(cluster, cluster.traitSetOf(Convention.NONE), List.of(), table);
    }

    @Override
    public void register(RelOptPlanner planner) {
      planner.addRule(MapLookup.RULE);
    }
  }
}
