package io.sqltcg.search;

import io.sqltcg.goal.Goal;
import io.sqltcg.goal.site.Statistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Keeps a claim from resting on a test that few rows say nothing about: no value is far from the
 * mean of two or three. Such a goal gets more rows, and is left open if those will not do either.
 */
final class Outliers {
  private static final int ROWS = 12;

  private Outliers() {}

  /** The outcome for a goal for which a finder has just found that there is no small database. */
  static Outcome reconsider(
      Workbench bench, Goal goal, Outcome.None claim, IntFunction<Outcome> fromRows) {
    Goal relaxed = relaxed(goal);
    if (relaxed.equals(goal)) {
      return claim;
    }
    try (Finder finder =
        new Finder(bench, Optional.empty(), List.of(relaxed), Set.of(), Finder.BRISK)) {
      if (finder.find(0) instanceof Outcome.None) {
        return claim;
      }
    }
    Outcome larger = fromRows.apply(ROWS);
    return larger instanceof Outcome.None none
        ? new Outcome.Open(
            "a test on a ratio or for outliers may need more rows; there is no such database with "
                + none.bounds())
        : larger;
  }

  private static Goal relaxed(Goal goal) {
    if (goal instanceof Goal.All all) {
      return new Goal.All(all.goals().stream().map(Outliers::relaxed).toList());
    }
    return goal instanceof Goal.Returns || goal instanceof Goal.MayReturn
        ? goal.map(query -> new Statistics(query).withoutRelativeTests())
        : goal;
  }
}
