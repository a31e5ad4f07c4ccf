package io.softindex.calcite;

import io.softindex.calcite.internal.parser.Statements;
import io.softindex.calcite.internal.provider.ConnectionDdl;
import java.io.Reader;
import org.apache.calcite.server.DdlExecutor;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParserImplFactory;

/**
 * Gives a Calcite connection our grammar, which adds CREATE TABLE, DROP TABLE and TRUNCATE.
 *
 * <pre>{@code
 * jdbc:calcite:model=model.json;parserFactory=io.softindex.calcite.SoftParserFactory
 * }</pre>
 *
 * <p>Run those statements through a plain {@code Statement}: the driver cannot prepare DDL.
 */
public final class SoftParserFactory implements SqlParserImplFactory {
  /** Creates the factory, as Calcite does for a connection that names it. */
  public SoftParserFactory() {}

  @Override
  public SqlAbstractParserImpl getParser(Reader stream) {
    return Statements.parser(stream);
  }

  @Override
  public DdlExecutor getDdlExecutor() {
    return new ConnectionDdl();
  }
}
