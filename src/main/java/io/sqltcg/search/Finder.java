package io.sqltcg.search;

import io.sqltcg.encode.Bound;
import io.sqltcg.encode.Demand;
import io.sqltcg.encode.Knowledge;
import io.sqltcg.encode.Problem;
import io.sqltcg.encode.Request;
import io.sqltcg.encode.Sizes;
import io.sqltcg.goal.Goal;
import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.zinc.core.Assignment;
import io.sqltcg.zinc.core.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a small database for each of some goals: solves, has H2 confirm, and grows the bounds.
 *
 * <p>Goals that stand near each other share their first models and solvers, so they are best asked
 * for in order.
 */
final class Finder implements AutoCloseable {
  /** Solver steps for a goal that a user waits for, and for one of many. */
  static final long PATIENT = 30_000_000;

  static final long BRISK = 4_000_000;

  /** Solver steps for a first try at each of many goals, which leaves the hard ones for later. */
  static final long HASTY = 400_000;

  /** Solver steps for bounds beyond those that a claim of no difference needs. */
  static final long CHEAP = 1_000_000;

  private static final int GOALS_A_MODEL = 24;
  private static final int MOST_REFUTED = 12;
  private static final int MOST_BLIND_RETRIES = 2;

  private final Workbench bench;
  private final Optional<Plan> subject;
  private final List<Goal> goals;
  private final Set<Request.Option> options;
  private final long steps;
  private final Knowledge knowledge;
  private final Map<List<Object>, Attempt> shared = new HashMap<>();
  private int sharedFrom;
  private boolean strained;
  private Optional<Request> lastSolved = Optional.empty();

  /**
   * Prepares a search, at no cost yet.
   *
   * @param subject the query whose output columns should have values in each case
   */
  Finder(
      Workbench bench,
      Optional<Plan> subject,
      List<Goal> goals,
      Set<Request.Option> options,
      long steps) {
    this.bench = bench;
    this.subject = subject;
    this.goals = List.copyOf(goals);
    this.options = new HashSet<>(options);
    this.steps = steps;
    this.knowledge =
        new Knowledge(
            (expression, parameters, arguments) ->
                bench.sandbox().calculate(expression, parameters, arguments),
            query -> bench.sandbox().unchecked(query),
            bench.plainValues());
    if (bench.settings().minizinc().isPresent()) {
      this.options.add(Request.Option.NARROW);
    }
  }

  Outcome find(int goal) {
    return find(goal, 1);
  }

  /** As {@link #find(int)}, for a goal whose having no solution would be a finding. */
  Outcome findFirmly(int goal) {
    Outcome outcome = find(goal);
    if (outcome instanceof Outcome.Found || !SecondLook.applies(goals.get(goal))) {
      return outcome;
    }
    try (Finder brief =
        new Finder(bench, subject, List.of(goals.get(goal)), options, Math.min(steps, BRISK))) {
      Outcome last = new SecondLook(bench, goals.get(goal), subject, brief).after(outcome);
      if (last instanceof Outcome.Found found) {
        Sizes room = Sizes.of(found.rows().largestTable());
        lastSolved = brief.lastSolved.or(() -> Optional.of(request(brief.goals, room, options)));
      }
      return last;
    }
  }

  /** Starts at so many rows a table. */
  Outcome find(int goal, int rows) {
    strained = false;
    Search search = new Search(goal, Sizes.of(Math.min(rows, bench.settings().maxRows())));
    return orWhenStopped(search::run, search::overstrained);
  }

  /** Conditions and constraints that together rule out a goal which has no solution; maybe none. */
  List<String> reasons(int goal) {
    Set<Request.Option> explaining = with(options, Request.Option.EXPLAIN);
    return orWhenStopped(
        () ->
            sharedAttempt(goal, Sizes.of(Demand.LEAST_ROWS), explaining).reasons(goal - sharedFrom),
        stopped -> List.of());
  }

  /** Work that is stopped may leave a shared model half flattened, so later goals get new ones. */
  private <T> T orWhenStopped(Supplier<T> work, Function<String, T> otherwise) {
    return bench.orWhenStopped(
        work,
        reason -> {
          close();
          return otherwise.apply(reason);
        });
  }

  /** The request that gave the last rows that were found. */
  Optional<Request> lastSolved() {
    return lastSolved;
  }

  /**
   * Whether the last search ran out of steps, room or time, so that larger bounds are not cheap.
   */
  boolean isStrained() {
    return strained;
  }

  Knowledge knowledge() {
    return knowledge;
  }

  private Request request(List<Goal> some, Sizes sizes, Set<Request.Option> chosen) {
    return new Request(some, subject, sizes, bench.settings().given(), chosen);
  }

  private Attempt sharedAttempt(int goal, Sizes sizes, Set<Request.Option> chosen) {
    int from = goal - goal % GOALS_A_MODEL;
    if (from != sharedFrom) {
      close();
      sharedFrom = from;
    }
    return shared.computeIfAbsent(
        List.of(sizes.rows(), chosen),
        key ->
            new Attempt(
                bench,
                request(
                    goals.subList(from, Math.min(goals.size(), from + GOALS_A_MODEL)),
                    sizes,
                    chosen),
                knowledge,
                steps));
  }

  static Set<Request.Option> with(Set<Request.Option> options, Request.Option more) {
    Set<Request.Option> all = new HashSet<>(options);
    all.add(more);
    return all;
  }

  @Override
  public void close() {
    shared.values().forEach(Attempt::close);
    shared.clear();
  }

  /** The search for one goal. Each step ends it, or changes what the next model will be. */
  private final class Search {
    private final int position;
    private final Goal goal;
    private Sizes sizes;
    private Set<Request.Option> chosen = options;
    private int refuted;
    private String doubt = "";
    private Optional<String> shown = Optional.empty();
    private Optional<Outcome> claim = Optional.empty();
    private @Nullable Growth growth;

    Search(int position, Sizes sizes) {
      this.position = position;
      this.goal = goals.get(position);
      this.sizes = sizes;
    }

    Outcome run() {
      Optional<Outcome> outcome = Optional.empty();
      while (outcome.isEmpty()) {
        if (sizes.isUniform() && refuted == 0) {
          Attempt attempt = sharedAttempt(position, sizes, chosen);
          outcome = step(attempt, position - sharedFrom);
        } else {
          try (Attempt attempt =
              new Attempt(bench, request(List.of(goal), sizes, chosen), knowledge, steps)) {
            outcome = step(attempt, 0);
          }
        }
      }
      return outcome.get();
    }

    Outcome overstrained(String reason) {
      strained = true;
      return givenUp(reason);
    }

    /** A claim that smaller bounds have earned stands. */
    Outcome givenUp(String reason) {
      return claim.orElseGet(
          () ->
              new Outcome.Open(
                  reason
                      + shown
                          .map(bounds -> "; there is no such database with " + bounds)
                          .orElse("")));
    }

    private Optional<Outcome> step(Attempt attempt, int index) {
      // Two queries that agree on one row a table mostly agree on more.
      Optional<Attempt.Reply> expected =
          goal instanceof Goal.Differ && sizes.rows() > 1
              ? attempt.refute(index, claim.isPresent() ? Math.min(steps, CHEAP) : steps)
              : Optional.empty();
      Attempt.Reply reply = expected.orElseGet(() -> attempt.solve(index, List.of()));
      if (reply instanceof Attempt.Refuted none) {
        return grow(attempt, index, none.blamed());
      } else if (reply instanceof Attempt.Abandoned abandoned) {
        return Optional.of(overstrained("the solver gave up (" + abandoned.reason() + ")"));
      }
      claim = Optional.empty();
      Attempt.Solved solved = (Attempt.Solved) reply;
      Assignment polished = attempt.polished(solved);
      Optional<Outcome> found = confirm(attempt, polished);
      return found.isPresent() ? found : refine(attempt, index, solved, polished);
    }

    private Optional<Outcome> confirm(Attempt attempt, Assignment solution) {
      Dataset rows = attempt.problem().decode(solution);
      Optional<String> refusal = bench.load(rows);
      if (refusal.isEmpty() && bench.holds(goal)) {
        lastSolved = Optional.of(attempt.request());
        return Optional.of(new Outcome.Found(rows));
      }
      doubt =
          refusal
              .map(reason -> "H2 refused the rows that the solver found: " + reason)
              .orElseGet(this::failure);
      return Optional.empty();
    }

    private String failure() {
      return goal.queries().stream()
          .map(bench::run)
          .flatMap(
              result ->
                  result instanceof Result.Failure failure
                      ? Stream.of(failure.message())
                      : Stream.empty())
          .findFirst()
          .map(message -> "the query fails on the rows that the solver found: " + message)
          .orElse("H2 did not confirm the rows that the solver found");
    }

    /** H2 disagrees with the model: teach the model more, or else try other values. */
    private Optional<Outcome> refine(
        Attempt attempt, int index, Attempt.Solved solved, Assignment polished) {
      boolean learned = attempt.problem().learn(polished);
      learned |= attempt.problem().learn(solved.solution());
      if (++refuted <= MOST_REFUTED && (learned || !chosen.contains(Request.Option.THOROUGH))) {
        chosen = learned && refuted == 1 ? chosen : with(chosen, Request.Option.THOROUGH);
        return Optional.empty();
      }
      Attempt.Reply reply = solved;
      List<Term> elsewhere = new ArrayList<>();
      for (int retry = 0;
          retry <= MOST_BLIND_RETRIES && reply instanceof Attempt.Solved other;
          retry++) {
        Optional<Outcome> found = confirm(attempt, other.solution());
        if (found.isPresent()) {
          return found;
        }
        elsewhere.addAll(attempt.problem().differentFrom(other.solution()));
        reply = attempt.solve(index, elsewhere);
      }
      return Optional.of(givenUp(doubt));
    }

    private Optional<Outcome> grow(Attempt attempt, int index, List<Bound> blamed) {
      Problem problem = attempt.problem();
      if (growth == null) {
        growth = new Growth(goal, bench.settings().maxRows());
      }
      String bounds = Growth.describe(sizes, problem, problem.bounds(index).keySet());
      Optional<String> shortfall =
          growth
              .shortfall(sizes, blamed, problem.tables())
              .or(() -> problem.guesses().stream().findFirst());
      shown = problem.guesses().isEmpty() ? Optional.of(bounds) : shown;
      if (shortfall.isEmpty()) {
        claim = Optional.of(new Outcome.None(bounds));
      }
      Optional<Sizes> next = growth.next(sizes, blamed, problem.tables());
      if (next.isPresent()) {
        sizes = next.get();
        return Optional.empty();
      } else if (!problem.guesses().isEmpty() && !chosen.contains(Request.Option.OPEN_FUNCTIONS)) {
        chosen = with(chosen, Request.Option.OPEN_FUNCTIONS);
        return Optional.empty();
      }
      return Optional.of(givenUp(shortfall.orElse("")));
    }
  }
}
