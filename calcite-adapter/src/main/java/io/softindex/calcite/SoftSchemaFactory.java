package io.softindex.calcite;

import io.softindex.calcite.internal.catalog.OpenFiles;
import io.softindex.calcite.internal.plan.SoftSchema;
import io.softindex.calcite.internal.provider.ModelOperands;
import java.nio.file.Path;
import java.util.Map;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;

/**
 * Gives Calcite the tables of a file as a schema.
 *
 * <pre>{@code
 * { "name": "kv", "type": "custom", "factory": "io.softindex.calcite.SoftSchemaFactory",
 *   "operand": { "file": "kv.db", "durability": "sync", "readOnly": false } }
 * }</pre>
 *
 * <p>The {@code file} is relative to the model, and is created if it is missing; {@code durability}
 * is {@code sync} (the default) or {@code process}. The first connection recovers the file, and
 * later ones share it. Calcite never closes a schema, so the file stays open until {@link
 * #release}.
 */
public final class SoftSchemaFactory implements SchemaFactory {
  /** Creates the factory, as Calcite does for a model that names it. */
  public SoftSchemaFactory() {}

  @Override
  public Schema create(SchemaPlus parentSchema, String name, Map<String, Object> operand) {
    ModelOperands operands = ModelOperands.of(operand);
    return new SoftSchema(operands.open(), operands.readOnly());
  }

  /**
   * Flushes and closes a file that models have opened, through this factory or {@link
   * SoftTableFactory}. Close their connections first: those that remain fail when they use the
   * file, while a new connection opens it again. If a {@link SoftDatabase} has the file too, it
   * closes when that does.
   *
   * @return false if no model had the file open
   */
  public static boolean release(Path file) {
    return OpenFiles.releaseModels(file);
  }
}
