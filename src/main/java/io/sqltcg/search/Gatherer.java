package io.sqltcg.search;

import io.sqltcg.goal.Goal;
import io.sqltcg.goal.Objective;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.source.SqlException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds cases for aims, and tries each case on the aims still open before it asks for another. */
final class Gatherer {
  private final Workbench bench;
  private final Plan query;
  private final Trials trials;
  private final List<Draft> drafts;
  private final Runnable onCase; private Screen screen = new Screen(List.of());

  /**
   * Each case that is found is added to {@code drafts} at once, so that none is lost to the clock.
   */
  Gatherer(Workbench bench, Plan query, Trials trials, List<Draft> drafts, Runnable onCase) {
    this.onCase = onCase;
    this.bench = bench;
    this.query = query;
    this.trials = trials;
    this.drafts = drafts;
  }

  /** Settles some aims: the coverage targets first, whose cases kill most of the mutants. */
  void pursue(List<Aim> aims) { screen = new Screen(aims);
    for (boolean mutants : new boolean[] {false, true}) {
      while (true) {
        drafts.forEach(draft -> credit(draft, aims));
        List<Aim> open =
            aims.stream().filter(aim -> aim.isOpen() && aim.isMutant() == mutants).toList();
        if (open.isEmpty()) {
          break;
        }
        // Whole views are compared last, and in models of their own, which are much larger.
        List<Aim> cheap =
            open.stream().filter(aim -> !(aim.way().goal() instanceof Goal.Differ)).toList();
        round(cheap.isEmpty() ? open : cheap, aims);
      }
    }
  }

  /** Tries the present way of each of some aims. */
  private void round(List<Aim> asked, List<Aim> all) {
    List<Objective.Way> ways = asked.stream().map(Aim::way).toList();
    try (Finder finder =
        new Finder(
            bench,
            Optional.of(query),
            ways.stream().map(way -> trials.asCase(way.goal())).toList(),
            Set.of(),
            Finder.BRISK)) {
      for (int i = 0; i < asked.size(); i++) {
        Aim aim = asked.get(i);
        int position = i;
        if (!aim.isOpen()) {
          continue;
        }
        Outcome outcome = trials.search(() -> finder.find(position));
        if (outcome instanceof Outcome.Found found) {
          adopt(found, aim, all);
        } else if (outcome instanceof Outcome.None none && aim.way().necessary()) {
          aim.settle(Verdict.Progress.INFEASIBLE, claim(none, finder.reasons(position)));
        } else {
          bench.pulse();
          aim.retreat(outcome instanceof Outcome.Open open ? open.reason() : "");
        }
      }
    }
  }

  private String claim(Outcome.None none, List<String> reasons) {
    String claim =
        "there is no such database with "
            + none.bounds()
            + (trials.readsClock() ? "; with a margin from the clock" : "");
    return reasons.isEmpty() ? claim : claim + ". " + Generator.contradiction(reasons);
  }

  private void adopt(Outcome.Found found, Aim aim, List<Aim> all) {
    Optional<Draft> draft = trials.draft(found, List.of(aim));
    if (draft.isEmpty()) {
      aim.retreat("on the rows that were found, the view's result hangs on the clock or on a tie");
    } else if (!trials.surelyShows(draft.get(), aim)) {
      aim.retreatFully("H2 did not confirm the rows that the solver found");
    } else {
      drafts.add(draft.get());
      credit(draft.get(), List.of(aim));
      credit(draft.get(), all);
      onCase.run();
      // While the rows are loaded, it is cheap to learn which cases they may make needless.
      drafts.forEach(
          earlier -> earlier.leads.forEach(lead -> trials.surelyShows(draft.get(), lead)));
    }
  }

  private void credit(Draft draft, List<Aim> aims) {
    for (Aim aim : aims) {
      bench.pulse();
      try {
        if (aim.isOpen() && (trials.hasShown(draft, aim) || screen.placeOf(aim).filter(place -> trials.surelyMisses(draft, place)).isEmpty()) && trials.shows(draft, aim)) {
          aim.settle(Verdict.Progress.COVERED, "");
          draft.credits.add(aim);
        }
      } catch (SqlException unsupported) {
        aim.settle(Verdict.Progress.UNDECIDED, String.valueOf(unsupported.getMessage()));
      }
    }
  }
}
