package io.sqltcg.goal.mutation;

import io.sqltcg.goal.site.Build;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Facts;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import java.util.List;

/** Leaves out one end of a BETWEEN. */
final class OpenRange implements Mutation {
  @Override
  public void mutate(ExpressionSite site, Mutants mutants) {
    if (site.node() instanceof Scalar.Between range && !Facts.readsClock(range)) {
      for (Scalar end : List.of(range.low(), range.high())) {
        mutants.replace(
            site,
            Words.of(end) + " excluded from " + Words.of(range),
            Build.and(
                Build.compare(range.value(), Scalar.Comparator.NOT_EQUAL, end),
                new Scalar.Between(range.value(), range.low(), range.high(), Span.NONE)));
      }
    }
  }
}
