package io.sqltcg.goal.mutation;

import io.sqltcg.goal.site.Build;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import java.util.List;

/** Loses the last fallback of a COALESCE or its like. */
final class DroppedCoalesce implements Mutation {
  @Override
  public void mutate(ExpressionSite site, Mutants mutants) {
    if (site.node() instanceof Scalar.Apply call
        && call.function() == Scalar.Apply.Primitive.COALESCE
        && call.arguments().size() > 1
        && Words.isWritten(call)) {
      int last = call.arguments().size() - 1;
      if (call.arguments().subList(0, last).stream().allMatch(site::mayBeNull)) {
        List<Scalar> arguments =
            Build.replacing(
                call.arguments(), last, new Scalar.Literal(Datum.NULL, call.type(), Span.NONE));
        mutants.replace(
            site,
            Words.of(call) + " without its fallback",
            new Scalar.Apply(call.function(), arguments, call.type(), call.span()));
      }
    }
  }
}
