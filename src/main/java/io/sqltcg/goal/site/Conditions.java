package io.sqltcg.goal.site;

import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Rewriter;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The conditions that a row must pass in a query's filters, each operand of an AND apart. */
public final class Conditions {
  private Conditions() {}

  /** Those of a filter come after those of the filters that feed it. */
  public static List<Scalar> of(Plan query) {
    List<Scalar> all = new ArrayList<>();
    without(
        query,
        condition -> {
          all.add(condition);
          return false;
        });
    return all;
  }

  /** The query without some of them; the same object if none is unwanted. */
  public static Plan without(Plan query, Predicate<Scalar> unwanted) {
    return new Rewriter(
            (was, now) ->
                was instanceof Plan.Filter written && now instanceof Plan.Filter filter
                    ? without(written, filter, unwanted)
                    : now,
            (was, now) -> now)
        .rewrite(query);
  }

  /** Conditions are judged as they were written, before their subqueries lost any. */
  private static Plan without(Plan.Filter written, Plan.Filter filter, Predicate<Scalar> unwanted) {
    List<Scalar> originals = Trees.conjuncts(written.condition());
    List<Scalar> conditions = Trees.conjuncts(filter.condition());
    List<Scalar> kept =
        IntStream.range(0, conditions.size())
            .filter(at -> !unwanted.test(originals.get(at)))
            .mapToObj(conditions::get)
            .toList();
    return kept.size() == conditions.size() ? filter : Build.where(filter.input(), kept);
  }
}
