package io.softindex.calcite.internal.exec;

import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** A statement's context with more variables, which hide any of the same name. */
public record ExtendedContext(DataContext statement, Map<String, Object> variables)
    implements DataContext {
  @Override
  public @Nullable Object get(String name) {
    Object variable = variables.get(name);
    return variable != null ? variable : statement.get(name);
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return statement.getRootSchema();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return statement.getTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return statement.getQueryProvider();
  }
}
