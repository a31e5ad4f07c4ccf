package io.softindex.calcite.internal.compile;

import io.softindex.calcite.internal.exec.Access;
import io.softindex.calcite.internal.exec.Modification;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** What generated code may ask for during one run of a statement. */
final class RunContext implements DataContext {
  private static final long NOT_YET = Long.MIN_VALUE;

  private final Map<String, Object> stash;
  private final Access access;
  private final @Nullable Object[] arguments;
  private final @Nullable Object[] parameters;
  private final AtomicBoolean cancelled;
  private long now = NOT_YET;
  private @Nullable SchemaPlus workTables;

  RunContext(
      Map<String, Object> stash,
      List<Binding> bindings,
      Access access,
      @Nullable Object[] arguments,
      AtomicBoolean cancelled) {
    this.stash = stash;
    this.access = access;
    this.arguments = arguments;
    this.cancelled = cancelled;
    this.parameters = new Object[bindings.size()];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = bindings.get(i).value(arguments);
    }
  }

  @Override
  public @Nullable Object get(String name) {
    if (name.charAt(0) == '?') {
      return parameters[Integer.parseInt(name, 1, name.length(), 10)];
    }
    return switch (name) {
      case Access.VARIABLE -> access;
      case Modification.ARGUMENTS -> arguments;
      case "cancelFlag" -> cancelled;
      case "utcTimestamp" -> now();
      case "currentTimestamp", "localTimestamp", "sysTimestamp" ->
          now() + TimeZone.getDefault().getOffset(now());
      case "timeZone" -> TimeZone.getDefault();
      case "locale" -> Locale.ROOT;
      case "timeFrameSet" -> TimeFrames.CORE;
      case "user", "systemUser" -> System.getProperty("user.name");
      default -> stash.get(name);
    };
  }

  /** The clock stands still for a statement. */
  private long now() {
    if (now == NOT_YET) {
      now = System.currentTimeMillis();
    }
    return now;
  }

  /** Returns the schema in which a recursive query keeps its rows. */
  @Override
  public SchemaPlus getRootSchema() {
    if (workTables == null) {
      workTables = CalciteSchema.createRootSchema(false, false).plus();
    }
    return workTables;
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return Dialect.typeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return Linq4j.DEFAULT_PROVIDER;
  }
}
