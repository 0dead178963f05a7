package io.sqltcg.goal.mutation;

import io.sqltcg.goal.site.Build;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;

/** Takes it that the subquery of an IN returns one row at most, or confuses ANY with ALL. */
final class EqualsForIn implements Mutation {
  @Override
  public void mutate(ExpressionSite site, Mutants mutants) {
    if (!(site.node() instanceof Scalar.Quantified test) || test.values().size() > 1) {
      return;
    }
    if (test.comparator() != Scalar.Comparator.EQUAL || test.all()) {
      mutants.replace(
          site,
          (test.all() ? "ANY in place of ALL in " : "ALL in place of ANY in ") + Words.of(test),
          new Scalar.Quantified(
              test.comparator(), !test.all(), test.values(), test.query(), test.span()));
    } else if (site.keepsWhenTrue().orElse(false)) {
      mutants.replaceWithFailing(
          site,
          "`=` as the operator of " + Words.of(test),
          Build.equal(test.values().get(0), new Scalar.Subquery(test.query(), Span.NONE)),
          Build.and(test, Build.hasSeveralRows(test.query())));
    }
  }
}
