package io.sqltcg.search;

import io.sqltcg.goal.Goal;
import io.sqltcg.goal.hazard.Suspicion;
import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.source.SqlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Settles suspicions one by one: each is cleared, proved, or left open. */
final class Inspector implements AutoCloseable {
  /** What became of a suspicion. */
  sealed interface Ruling {}

  /**
   * There is no such fault.
   *
   * @param bounds within which that holds; empty if rows have shown it
   */
  record Cleared(String bounds) implements Ruling {}

  /**
   * The fault is there.
   *
   * @param rows those that show it, which are still loaded
   * @param bounds within which there is no alibi; empty if none was sought
   */
  record Proved(Optional<Dataset> rows, String bounds) implements Ruling {}

  /** Neither is known. */
  record Open(String reason) implements Ruling {}

  private final Workbench bench;
  private final Plan query;
  private final List<Suspicion> suspicions;
  private final Finder openings;
  private boolean loaded;

  Inspector(Workbench bench, Plan query, List<Suspicion> suspicions) {
    this.bench = bench;
    this.query = query;
    this.suspicions = suspicions;
    this.openings = finder(suspicions.stream().map(Suspicion::opening).toList());
  }

  Ruling settle(int position) {
    try {
      return bench.orWhenStopped(() -> rule(position), Open::new);
    } catch (SqlException trouble) {
      return new Open(trouble.reason());
    }
  }

  /** The conditions and constraints that leave a suspicion without an alibi. */
  List<String> reasons(int position) {
    try (Finder finder = finder(List.of(suspicions.get(position).opening()))) {
      return finder.reasons(0);
    }
  }

  private Ruling rule(int position) {
    bench.pulse();
    Suspicion suspicion = suspicions.get(position);
    String bounds = "";
    if (suspicion.alibi().isPresent()) {
      Goal alibi = suspicion.alibi().get();
      if (loaded && isShown(alibi)) {
        return new Cleared("");
      }
      Outcome outcome = openings.findFirmly(position);
      loaded |= outcome instanceof Outcome.Found;
      if (!(outcome instanceof Outcome.None none)) {
        return outcome instanceof Outcome.Open open ? new Open(open.reason()) : new Cleared("");
      }
      bounds = none.bounds();
    }
    Optional<Guesser> guesser =
        suspicion
            .witness()
            .filter(witness -> witness.goal() instanceof Goal.Differ)
            .map(witness -> new Guesser(bench, witness.goal(), witness.rows()));
    for (Goal premise : suspicion.premises()) {
      Outcome outcome = find(position, premise);
      if (!(outcome instanceof Outcome.Found near)) {
        return unproved(outcome);
      }
      Optional<Dataset> guessed = guesser.flatMap(trials -> trials.near(near.rows()));
      if (guessed.isPresent()) {
        return new Proved(guessed, bounds);
      }
    }
    if (suspicion.witness().isEmpty()) {
      return new Proved(Optional.empty(), bounds);
    }
    Outcome outcome = witness(position, suspicion.witness().get());
    return outcome instanceof Outcome.Found found
        ? new Proved(Optional.of(found.rows()), bounds)
        : unproved(outcome);
  }

  private static Ruling unproved(Outcome outcome) {
    return outcome instanceof Outcome.None none
        ? new Cleared(none.bounds())
        : new Open(((Outcome.Open) outcome).reason());
  }

  private Outcome witness(int position, Suspicion.Witness witness) {
    Outcome bare = find(position, witness.goal());
    if (bare instanceof Outcome.None) {
      return bare;
    }
    List<Goal> better = new ArrayList<>(witness.better().stream().toList());
    if (bare instanceof Outcome.Found
        && !suspicions.get(position).rule().isFailure()
        && bench.run(query) instanceof Result.Failure) {
      better.add(witness.goal());
      better.replaceAll(goal -> Goal.all(goal, new Goal.Returns(query, 0)));
    }
    for (Goal goal : better) {
      if (bare instanceof Outcome.Found found && isShownBy(found.rows(), goal)) {
        return bare;
      }
      Outcome outcome = alone(goal, witness.better().isPresent() ? witness.rows() : 1);
      if (outcome instanceof Outcome.Found && isShown(goal)) {
        return outcome;
      }
    }
    return bare instanceof Outcome.Found found && !isShownBy(found.rows(), witness.goal())
        ? new Outcome.Open("it shows only where a tie falls in a way that H2 does not take")
        : bare;
  }

  private boolean isShownBy(Dataset rows, Goal goal) {
    return bench.load(rows).isEmpty() && isShown(goal);
  }

  /** Whether H2 itself gives the rows that a goal asks for, however it breaks ties. */
  private boolean isShown(Goal goal) {
    if (goal instanceof Goal.All all) {
      return all.goals().stream().allMatch(this::isShown);
    }
    return bench.holds(goal instanceof Goal.MayReturn may ? Goal.returnsRow(may.query()) : goal);
  }

  @SuppressWarnings("ReferenceEquality") // Equal goals need not be compared node by node.
  private Outcome find(int position, Goal goal) {
    Outcome outcome =
        goal == suspicions.get(position).opening() ? openings.find(position) : alone(goal, 1);
    loaded |= outcome instanceof Outcome.Found;
    return outcome;
  }

  private Outcome alone(Goal goal, int rows) {
    try (Finder finder = finder(List.of(goal))) {
      return finder.find(0, rows);
    }
  }

  private Finder finder(List<Goal> goals) {
    return new Finder(bench, Optional.empty(), goals, Set.of(), Finder.BRISK);
  }

  @Override
  public void close() {
    openings.close();
  }
}
