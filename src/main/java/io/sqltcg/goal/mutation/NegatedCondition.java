package io.sqltcg.goal.mutation;

import io.sqltcg.goal.site.Build;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Scalar;

/**
 * Adds a NOT to a condition, or takes one away: IS NULL for IS NOT NULL, {@code <>} for {@code =}.
 */
final class NegatedCondition implements Mutation {
  @Override
  public void mutate(ExpressionSite site, Mutants mutants) {
    if (site.isAtom() || (site.node() instanceof Scalar.Not not && Words.isWritten(not))) {
      mutants.replace(site, Words.of(site.node()) + " negated", Build.not(site.node()));
    }
  }
}
