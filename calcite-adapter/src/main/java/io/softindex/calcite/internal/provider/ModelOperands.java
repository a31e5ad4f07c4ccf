package io.softindex.calcite.internal.provider;

import io.softindex.Durability;
import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.catalog.OpenFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.model.ModelHandler.ExtraOperand;

/** What a model says of a file. Values are JSON's, or text if they come from a JDBC URL. */
public record ModelOperands(Path file, Durability durability, boolean readOnly) {
  private static final List<String> NAMES = List.of("file", "durability", "readOnly");

  /**
   * Reads the operands. One that is neither ours nor among {@code others} is refused, since a
   * mistyped {@code readOnly} would leave the file writable.
   */
  public static ModelOperands of(Map<String, Object> operands, String... others) {
    List<String> known = new ArrayList<>(NAMES);
    known.addAll(Arrays.asList(others));
    for (String name : operands.keySet()) {
      if (!known.contains(name)
          && Arrays.stream(ExtraOperand.values()).noneMatch(own -> own.camelName.equals(name))) {
        throw new IllegalArgumentException(
            "There is no operand " + name + "; there are " + String.join(", ", known));
      }
    }
    if (!(operands.get("file") instanceof String file) || file.isBlank()) {
      throw new IllegalArgumentException("The operand file is missing; give the database's path");
    }
    Object base = operands.getOrDefault(ExtraOperand.BASE_DIRECTORY.camelName, "");
    return new ModelOperands(
        Path.of(base.toString()).resolve(file),
        Durability.valueOf(
            choice(operands, "durability", "sync", "process").toUpperCase(Locale.ROOT)),
        Boolean.parseBoolean(choice(operands, "readOnly", "false", "true")));
  }

  /** Opens and recovers the file, unless this JVM has it open. */
  public Catalog open() {
    return OpenFiles.forModel(file, readOnly ? null : durability);
  }

  private static String choice(
      Map<String, Object> operands, String name, String usual, String other) {
    Object given = operands.getOrDefault(name, usual);
    String value = given.toString().toLowerCase(Locale.ROOT);
    if (!value.equals(usual) && !value.equals(other)) {
      throw new IllegalArgumentException(
          "The operand " + name + " must be " + usual + " or " + other + ", not " + given);
    }
    return value;
  }
}
