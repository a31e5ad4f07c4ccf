package io.softindex.calcite.internal.compile;

import static java.util.Objects.requireNonNull;

import io.softindex.calcite.internal.catalog.Catalog;
import io.softindex.calcite.internal.exec.Reads;
import io.softindex.calcite.internal.plan.SoftSchema;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelCollationTraitDef;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexProgramBuilder;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.Program;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.util.CancelFlag;

/**
 * Takes one query from syntax to operators, in the steps of Calcite's own driver. It avoids {@code
 * Frameworks} and {@code RelBuilder.create}, which open a connection.
 */
final class Planning {
  private static final CalciteConnectionConfig SETTINGS =
      CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false");

  private static final SqlValidator.Config VALIDATION =
      SqlValidator.Config.DEFAULT
          .withConformance(Dialect.CONFORMANCE)
          .withIdentifierExpansion(true)
          .withTypeCoercionFactory(Dialect.Coercion::new);

  private static final SqlToRelConverter.Config CONVERSION =
      SqlToRelConverter.config().withExpand(false).withInSubQueryThreshold(Integer.MAX_VALUE);

  /** The search would try every way to group a chain of set operations. */
  private static final List<RelOptRule> CHAIN_MERGERS =
      List.of(CoreRules.UNION_MERGE, CoreRules.INTERSECT_MERGE, CoreRules.MINUS_MERGE);

  private static final Program BEFORE_SEARCH =
      Programs.sequence(
          Programs.subQuery(DefaultRelMetadataProvider.INSTANCE),
          (planner, rel, traits, views, lattices) -> OuterReferences.repair(rel),
          Programs.decorrelate(),
          Programs.hep(CHAIN_MERGERS, true, DefaultRelMetadataProvider.INSTANCE),
          Programs.trim());

  private static final Program AFTER_SEARCH = Programs.calc(DefaultRelMetadataProvider.INSTANCE);

  private final AtomicBoolean cancelled;
  private final JavaTypeFactory types = Dialect.typeFactory();
  private final CalciteCatalogReader tables;
  private final SqlValidator validator;

  Planning(Catalog catalog, AtomicBoolean cancelled) {
    this.cancelled = cancelled;
    CalciteSchema root =
        CalciteSchema.createRootSchema(false, false, "", SoftSchema.embedded(catalog));
    tables = new CalciteCatalogReader(root, List.of(), types, SETTINGS);
    validator = SqlValidatorUtil.newValidator(Dialect.OPERATORS, tables, types, VALIDATION);
  }

  /** Resolves names and types. It changes the tree, so no tree can be planned twice. */
  SqlNode validate(SqlNode query) {
    return validator.validate(query);
  }

  /** Returns the logical plan of a query. */
  RelRoot convert(SqlNode query) {
    SqlToRelConverter converter =
        new SqlToRelConverter(
            (type, sql, schema, view) -> {
              throw new IllegalStateException("There are no views");
            },
            validator,
            tables,
            RelOptCluster.create(planner(), new RexBuilder(types)),
            ExactResults::convertlet,
            CONVERSION);
    RelRoot root = converter.convertQuery(validate(query), false, true);
    return root.withRel(ExactResults.applyTo(converter.flattenTypes(root.rel, true)));
  }

  /** Returns the cheapest enumerable plan, which gives the query's own columns and no others. */
  RelNode optimize(RelRoot root) {
    RelOptCluster cluster = root.rel.getCluster();
    RelTraitSet traits =
        root.rel.getTraitSet().replace(EnumerableConvention.INSTANCE).replace(root.collation);
    RelOptPlanner planner = cluster.getPlanner();
    RelNode flat = BEFORE_SEARCH.run(planner, root.rel, traits, List.of(), List.of());
    RelNode ordered = JoinOrder.settle(flat, planner);
    planner.setRoot(ordered);
    planner.setRoot(planner.changeTraits(ordered, traits.simplify()));
    RelNode found;
    try {
      found = planner.findBestExp();
    } finally {
      Reads.checkCancelled(cancelled); // A cancelled search ends with a poor plan, or with none.
    }
    RelNode best =
        ExactResults.applyTo(AFTER_SEARCH.run(planner, found, traits, List.of(), List.of()));
    if (root.isRefTrivial()) {
      return best;
    }
    RexProgramBuilder columns = new RexProgramBuilder(best.getRowType(), cluster.getRexBuilder());
    root.fields.forEach(field -> columns.addProject(requireNonNull(field.getKey()), null));
    return EnumerableCalc.create(best, columns.getProgram());
  }

  private VolcanoPlanner planner() {
    VolcanoPlanner planner = new VolcanoPlanner(Contexts.of(SETTINGS, new CancelFlag(cancelled)));
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    planner.addRelTraitDef(RelCollationTraitDef.INSTANCE);
    planner.setExecutor(new RexExecutorImpl(DataContexts.EMPTY));
    RelOptUtil.registerDefaultRules(planner, false, false);
    CHAIN_MERGERS.forEach(planner::removeRule);
    // No table is ordered, so merging would only sort what a hash table need not.
    planner.removeRule(EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE);
    planner.removeRule(EnumerableRules.ENUMERABLE_MERGE_UNION_RULE);
    return planner;
  }
}
