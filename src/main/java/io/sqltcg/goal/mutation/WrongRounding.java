package io.sqltcg.goal.mutation;

import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Scalar.Apply.Primitive;
import java.util.Map;

/** Takes the opposite of a function that rounds or chooses, or loses an ABS. */
final class WrongRounding implements Mutation {
  private static final Map<Primitive, Primitive> OPPOSITES =
      Map.of(
          Primitive.ROUND,
          Primitive.TRUNCATE,
          Primitive.TRUNCATE,
          Primitive.ROUND,
          Primitive.FLOOR,
          Primitive.CEILING,
          Primitive.CEILING,
          Primitive.FLOOR,
          Primitive.GREATEST,
          Primitive.LEAST,
          Primitive.LEAST,
          Primitive.GREATEST);

  @Override
  public void mutate(ExpressionSite site, Mutants mutants) {
    if (!(site.node() instanceof Scalar.Apply call)) {
      return;
    }
    Primitive other = OPPOSITES.get(call.function());
    if (other != null
        && Words.isCallOf(
            call, "round", "trunc", "truncate", "floor", "ceil", "ceiling", "greatest", "least")) {
      mutants.replace(
          site,
          other + " as the function of " + Words.of(call),
          new Scalar.Apply(other, call.arguments(), call.type(), call.span()));
    } else if (call.function() == Primitive.ABS && Words.isCallOf(call, "abs")) {
      mutants.replace(site, "the sign kept in " + Words.of(call), call.arguments().get(0));
    }
  }
}
