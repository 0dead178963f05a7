package io.sqltcg.search;

import io.sqltcg.goal.Goal;
import io.sqltcg.goal.Samples;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.verify.Bags;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Asks H2 what the cases of a suite show, and asks nothing twice. */
final class Trials {
  private final Workbench bench;
  private final View view;
  private final Plan query;
  private final Plan later;
  private final Map<Draft, Map<Object, Boolean>> answers = new HashMap<>();
  private final Map<Draft, Map<Screen.Sieve, BitSet>> sifted = new HashMap<>();
  private @Nullable Draft loaded;

  Trials(Workbench bench, View view) {
    this.bench = bench;
    this.view = view;
    this.query = view.definition().plan();
    this.later = Samples.later(query);
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  boolean readsClock() {
    return later != query;
  }

  /**
   * What the solver is asked for a goal: that the view runs too, and that the clock does not
   * decide.
   */
  Goal asCase(Goal goal) {
    Goal now = goal instanceof Goal.Differ ? goal : Goal.all(goal, new Goal.Returns(query, 0));
    return Samples.storable(readsClock() ? Goal.all(now, goal.map(Samples::later)) : now, view);
  }

  /** Runs a search, which leaves other rows in H2. */
  Outcome search(Supplier<Outcome> search) {
    loaded = null;
    try {
      return search.get();
    } catch (SqlException unsupported) {
      return new Outcome.Open(String.valueOf(unsupported.getMessage()));
    }
  }

  /** The case for rows that a search has just found, unless its result would not last. */
  Optional<Draft> draft(Outcome.Found found, List<Aim> leads) {
    try {
      if (bench.run(view) instanceof Result.Rows rows
          && (!readsClock() || Bags.same(rows, bench.run(later)))) {
        loaded = new Draft(found.rows(), rows, leads);
        return Optional.of(loaded);
      }
      return Optional.empty();
    } catch (SqlException unsupported) {
      return Optional.empty();
    }
  }

  /** Whether it is known already that a case meets an aim. */
  boolean hasShown(Draft draft, Aim aim) {
    return answers(draft).getOrDefault(question(aim), false);
  }

  /**
   * Whether a case meets a coverage target in the way that is being tried, or kills a mutant.
   *
   * @throws SqlException if H2 cannot run the target or the mutant
   */
  boolean shows(Draft draft, Aim aim) {
    return answers(draft)
        .computeIfAbsent(
            question(aim),
            key -> {
              load(draft);
              return aim.isMutant()
                  ? !Bags.same(draft.expected, bench.run(aim.mutant()))
                  : bench.holds(aim.way().goal());
            });
  }

  /** As {@link #shows}, but false where H2 cannot tell. */
  boolean surelyShows(Draft draft, Aim aim) {
    try {
      return shows(draft, aim);
    } catch (SqlException unsupported) {
      return false;
    }
  }

  /** Whether a screen shows, without a query for this aim alone, that a case misses it. */
  boolean surelyMisses(Draft draft, Screen.Place place) {
    return sifted
        .computeIfAbsent(draft, key -> new HashMap<>())
        .computeIfAbsent(place.sieve(), sieve -> sift(draft, sieve))
        .get(place.column());
  }

  private BitSet sift(Draft draft, Screen.Sieve sieve) {
    load(draft);
    try {
      return sieve.neverTrue(bench.run(sieve.query()));
    } catch (SqlException unsupported) {
      return new BitSet();
    }
  }

  private void load(Draft draft) {
    if (!draft.equals(loaded)) {
      loaded = null;
      bench
          .load(draft.rows)
          .ifPresent(
              refusal -> {
                throw new IllegalStateException(
                    "H2 refuses rows that it has taken before: " + refusal);
              });
      loaded = draft;
    }
  }

  private Map<Object, Boolean> answers(Draft draft) {
    return answers.computeIfAbsent(draft, key -> new IdentityHashMap<>());
  }

  private static Object question(Aim aim) {
    return aim.isMutant() ? aim : aim.way();
  }
}
