package io.softindex.calcite;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.StoredTable;
import io.softindex.calcite.internal.plan.SoftTable;
import io.softindex.calcite.internal.provider.ModelOperands;
import java.nio.file.Files;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.TableFactory;
import org.jspecify.annotations.Nullable;

/**
 * Gives Calcite one table of a file, to stand in a schema beside tables from elsewhere.
 *
 * <pre>{@code
 * { "name": "people", "type": "custom", "factory": "io.softindex.calcite.SoftTableFactory",
 *   "operand": { "file": "kv.db", "table": "users" } }
 * }</pre>
 *
 * <p>The table must exist. The operand {@code table} is its name in the file, by default the name
 * that the model gives it. The other operands, and the file's release, are as for {@link
 * SoftSchemaFactory}.
 */
public final class SoftTableFactory implements TableFactory<Table> {
  /** Creates the factory, as Calcite does for a model that names it. */
  public SoftTableFactory() {}

  @Override
  public Table create(
      SchemaPlus schema, String name, Map<String, Object> operand, @Nullable RelDataType rowType) {
    ModelOperands operands = ModelOperands.of(operand, "table");
    String stored = operand.getOrDefault("table", name).toString();
    if (!Files.exists(operands.file())) {
      throw new UnknownNameException(
          "There is no file " + operands.file() + " to hold the table " + stored);
    }
    Catalog catalog = operands.open();
    StoredTable table = catalog.find(stored);
    if (table == null) {
      throw new UnknownNameException(
          operands.file() + " has no table " + stored + "; create it, or set the operand table");
    }
    return new SoftTable(catalog, table, operands.readOnly());
  }
}
