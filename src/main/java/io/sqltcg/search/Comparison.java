package io.sqltcg.search;

import io.sqltcg.encode.Demand;
import io.sqltcg.encode.Request;
import io.sqltcg.goal.Goal;
import io.sqltcg.goal.comparison.Arguments;
import io.sqltcg.goal.comparison.Risks;
import io.sqltcg.goal.trial.Crowds;
import io.sqltcg.goal.trial.Footprint;
import io.sqltcg.goal.trial.RandomDatabases;
import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a database on which two plans over the same tables differ, by the cheapest means first.
 */
final class Comparison {
  /** The rows a table of each random database. */
  private static final int[] RANDOM_SIZES = {
    0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4
  };

  /** The rows a table that a claim goes on to, while each takes no more than a few solver steps. */
  private static final int WIDEST = 4;

  private static final int MOST_LARGE_SIZES = 4;

  /** Up to this count a model is small enough, however many tables it joins. */
  private static final int LARGEST_SMALL_COUNT = 3;

  /** No database is tried whose tables, each as often as it is named, have a larger product. */
  private static final double MOST_COMBINATIONS = 5_000;

  /** How a comparison ended. */
  sealed interface Answer {}

  /** Rows on which the two differ, of which none can be removed. */
  record Apart(Dataset rows) implements Answer {}

  /** Rows on which a tie decides, where no other difference exists within the bounds. */
  record Tied(Dataset rows, String bounds) implements Answer {}

  /** No difference exists within the bounds. */
  record Alike(String bounds) implements Answer {}

  /** Neither is known. */
  record Unknown(String reason) implements Answer {}

  private final Workbench bench;
  private final Plan left;
  private final Plan right;
  private final Contrast contrast;
  private final Footprint footprint;
  private final Map<Contrast.Sight, Dataset> seen = new EnumMap<>(Contrast.Sight.class);
  private boolean strained;

  /** The rows a table below which a side returns nothing, so that a claim would say little. */
  private int leastRows = 1;

  /** Whether a side may return nothing on all that the solver is asked about, and yet on more. */
  private boolean outOfReach;

  Comparison(Workbench bench, Plan left, Plan right) {
    this.bench = bench;
    this.left = left;
    this.right = right;
    this.contrast = new Contrast(bench, left, right);
    this.footprint = new Footprint(List.of(left, right));
  }

  Answer compare() {
    Answer answer = compareCheckedColumns();
    Set<Integer> unchecked = new HashSet<>(bench.sandbox().unchecked(left));
    unchecked.addAll(bench.sandbox().unchecked(right));
    if (!(answer instanceof Unknown) || unchecked.isEmpty()) {
      return answer;
    }
    return Arguments.of(left, right, unchecked)
        .map(
            arguments ->
                bench.<Answer>orWhenStopped(
                    new Comparison(bench, arguments.left(), arguments.right())
                        ::compareCheckedColumns,
                    Unknown::new))
        .filter(Alike.class::isInstance)
        .orElse(answer);
  }

  private Answer compareCheckedColumns() {
    bench.sandbox().require(left);
    bench.sandbox().require(right);
    if (tryRandom(Arrays.stream(RANDOM_SIZES)) || tryLarge(pastCuts()) || tryCrowds()) {
      return apart(Contrast.Sight.APART, true);
    }
    boolean early = !seen.containsKey(Contrast.Sight.ALIKE);
    if (early && tryOwnCases()) {
      return apart(Contrast.Sight.APART, false);
    } else if (left.fields().size() != right.fields().size()) {
      return seen.containsKey(Contrast.Sight.APART_DESPITE_TIE)
          ? apart(Contrast.Sight.APART_DESPITE_TIE, true)
          : new Apart(Dataset.EMPTY);
    }
    Answer answer = solve();
    if (!seen.containsKey(Contrast.Sight.APART)
        && bench.orWhenStopped(() -> tryLarge(footprint.rowCounts()), stopped -> false)) {
      return apart(Contrast.Sight.APART, true);
    }
    if (answer instanceof Unknown && !early) {
      bench.orWhenStopped(this::tryOwnCases, stopped -> false);
    }
    if (seen.containsKey(Contrast.Sight.APART)) {
      return apart(Contrast.Sight.APART, false);
    }
    return seen.containsKey(Contrast.Sight.APART_DESPITE_TIE)
        ? apart(Contrast.Sight.APART_DESPITE_TIE, true)
        : answer;
  }

  /** Notes what some rows show; true if that settles the question. */
  private boolean note(Dataset rows) {
    Contrast.Sight sight = contrast.look(rows);
    seen.putIfAbsent(sight, rows);
    return sight == Contrast.Sight.APART;
  }

  private boolean tryRandom(IntStream sizes) {
    RandomDatabases databases =
        new RandomDatabases(footprint, bench.plainValues()::value, bench.settings().seed());
    return sizes
        .filter(rows -> rows == 0 || !footprint.mayLoop())
        .filter(this::isAffordable)
        .anyMatch(rows -> note(databases.next(rows)));
  }

  private boolean tryLarge(IntStream sizes) {
    return tryRandom(
        sizes.filter(rows -> rows > WIDEST).distinct().sorted().limit(MOST_LARGE_SIZES));
  }

  /**
   * The rows that reach past a LIMIT, an OFFSET or a window's frame, and twice as many for a
   * filter.
   */
  private IntStream pastCuts() {
    Demand demand = Demand.of(new Goal.Differ(left, right, false));
    return demand.tables().stream()
        .mapToInt(demand::skipped)
        .flatMap(rows -> rows > WIDEST ? IntStream.of(rows, 2 * rows) : IntStream.empty());
  }

  private boolean isAffordable(int rows) {
    return rows <= bench.settings().maxRows()
        && Math.pow(rows, footprint.uses(footprint.tables())) <= MOST_COMBINATIONS;
  }

  /** Counts lie just at and just past each side's largest constant. */
  private boolean tryCrowds() {
    List<Integer> counts =
        Stream.of(left, right)
            .map(Comparison::largestCount)
            .filter(count -> count > LARGEST_SMALL_COUNT)
            .flatMap(count -> Stream.of(count - 1, count))
            .distinct()
            .sorted()
            .toList();
    for (Plan query : counts.isEmpty() ? List.<Plan>of() : List.of(left, right)) {
      Plan uncounted = Crowds.withoutCountTests(query);
      Optional<Dataset> seed =
          largestCount(uncounted) > LARGEST_SMALL_COUNT ? Optional.empty() : ownCase(uncounted);
      if (seed.isPresent()) {
        Crowds crowds = new Crowds(seed.get(), footprint, bench.plainValues()::value);
        if (counts.stream()
            .flatMap(count -> crowds.of(count, bench.settings().maxRows()).stream())
            .anyMatch(this::note)) {
          return true;
        }
      }
    }
    return false;
  }

  private static int largestCount(Plan query) {
    Demand demand = Demand.of(Goal.returnsRow(query));
    return demand.tables().stream().mapToInt(demand::counted).max().orElse(0);
  }

  private boolean tryOwnCases() {
    for (Plan query : List.of(left, right)) {
      Optional<Dataset> own = ownCase(query);
      if (own.isPresent() && note(own.get())) {
        return true;
      }
      int rows = own.map(Dataset::largestTable).orElse(Integer.MAX_VALUE);
      if (rows > SecondLook.MOST_ROWS) {
        outOfReach |= SecondLook.hasRelativeTest(Goal.returnsRow(query));
      } else if (rows > WIDEST && largestCount(query) < rows) {
        leastRows = Math.max(leastRows, rows);
      }
    }
    return false;
  }

  /** Rows that make one query return something need none of its outputs in the model. */
  private Optional<Dataset> ownCase(Plan query) {
    try (Finder finder =
        new Finder(
            bench,
            Optional.of(query),
            List.of(Goal.returnsRow(query)),
            Set.of(Request.Option.WISH_FOR_VALUES),
            Finder.BRISK)) {
      return finder.findFirmly(0) instanceof Outcome.Found found
          ? Optional.of(found.rows())
          : Optional.empty();
    }
  }

  /** Asks the solver. Any rows that it finds are noted, and outweigh the answer. */
  private Answer solve() {
    List<Goal> firm = new ArrayList<>(List.of(new Goal.Differ(left, right, false)));
    for (List<Plan> sides : List.of(List.of(left, right), List.of(right, left))) {
      if (Risks.mayFail(sides.get(0))) {
        firm.add(
            Goal.all(
                new Goal.Fails(sides.get(0), Optional.empty()), new Goal.Returns(sides.get(1), 0)));
      }
    }
    Answer answer = ruleOut(firm, leastRows, Finder.PATIENT);
    List<Goal> all = new ArrayList<>(firm);
    if (!(answer instanceof Apart) && (Risks.mayTie(left) || Risks.mayTie(right))) {
      Goal ties = new Goal.Differ(left, right, true);
      Answer despiteTies = ruleOut(List.of(ties), leastRows, Finder.PATIENT);
      if (!seen.containsKey(Contrast.Sight.TIED)) {
        all.add(ties);
        answer = answer instanceof Alike && !(despiteTies instanceof Alike) ? despiteTies : answer;
      }
    }
    if (!(answer instanceof Alike alike)) {
      return answer instanceof Unknown open && seen.containsKey(Contrast.Sight.TIED)
          ? new Unknown("a tie can tell the two apart, and so may something else: " + open.reason())
          : answer;
    }
    if (outOfReach) {
      return new Unknown(
          SecondLook.RELATIVE_TEST + "; there is no difference with " + alike.bounds());
    }
    Alike widest = widened(alike, all);
    return seen.containsKey(Contrast.Sight.TIED)
        ? new Tied(shrunk(Contrast.Sight.TIED, true), widest.bounds())
        : widest;
  }

  /** The claim for the largest bounds that the solver gets through without running out of steps. */
  private Alike widened(Alike claim, List<Goal> goals) {
    Alike widest = claim;
    for (int rows = Math.max(Demand.LEAST_ROWS, leastRows) + 1;
        rows <= WIDEST && !strained && isAffordable(rows);
        rows++) {
      int least = rows;
      if (!(bench.orWhenStopped(() -> ruleOut(goals, least, Finder.CHEAP / 2), Unknown::new)
              instanceof Alike wider)
          || strained) {
        break;
      }
      widest = wider;
    }
    return widest;
  }

  /**
   * Whether none of some goals can be met, from so many rows a table on. The first gives the
   * bounds.
   */
  private Answer ruleOut(List<Goal> goals, int rows, long steps) {
    List<Answer> answers = new ArrayList<>();
    for (Goal goal : goals) {
      try (Finder finder = new Finder(bench, Optional.empty(), List.of(goal), Set.of(), steps)) {
        Outcome outcome = finder.find(0, rows);
        strained |= finder.isStrained();
        if (outcome instanceof Outcome.Found found) {
          if (note(found.rows())) {
            return new Apart(found.rows());
          }
          answers.add(
              new Unknown(
                  "the solver found rows that may tell the two apart, but H2 does not show it"));
        } else {
          answers.add(
              outcome instanceof Outcome.None none
                  ? new Alike(none.bounds())
                  : new Unknown(((Outcome.Open) outcome).reason()));
        }
      }
    }
    return answers.stream().filter(Unknown.class::isInstance).findFirst().orElse(answers.get(0));
  }

  private Answer apart(Contrast.Sight sight, boolean random) {
    return new Apart(shrunk(sight, random));
  }

  /**
   * The solver's values are plain already. Time that runs out leaves the witness as it is by then.
   */
  private Dataset shrunk(Contrast.Sight sight, boolean simplify) {
    Shrinker shrinker =
        new Shrinker(
            Objects.requireNonNull(seen.get(sight)),
            rows -> contrast.look(rows).compareTo(sight) >= 0);
    return bench.orWhenStopped(
        () -> {
          shrinker.removeRows();
          return (simplify
                  ? shrinker.simplifyValues(bench.plainValues()::value).removeRows()
                  : shrinker)
              .witness();
        },
        stopped -> shrinker.witness());
  }
}
