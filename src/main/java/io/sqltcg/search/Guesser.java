package io.sqltcg.search;

import io.sqltcg.goal.Goal;
import io.sqltcg.goal.trial.Copies;
import io.sqltcg.goal.trial.Footprint;
import io.sqltcg.goal.trial.RandomDatabases;
import io.sqltcg.sql.data.Dataset;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries cheap databases on a goal in H2. A difference between two whole views is dear to solve for,
 * but where there is one, many databases show it.
 */
final class Guesser {
  private static final int[] RANDOM_SIZES = {2, 2, 2, 3, 3, 3, 4, 4, 4, 4, 6, 6};

  /** Each row of a larger witness would take too long to try without. */
  private static final int MOST_SHRUNK = 80;

  private final Workbench bench;
  private final Goal goal;
  private final int rows;
  private boolean triedRandom;

  /** Prepares for a goal in which some operator must see so many rows. */
  Guesser(Workbench bench, Goal goal, int rows) {
    this.bench = bench;
    this.goal = goal;
    this.rows = rows;
  }

  /** Rows on which the goal holds, left loaded: copies of a seed, or else random ones. */
  Optional<Dataset> near(Dataset seed) {
    return Stream.of(1, (rows + 1) / 2, rows)
        .distinct()
        .map(count -> Copies.of(seed, count))
        .filter(this::isWitness)
        .findFirst()
        .or(this::random)
        .map(this::shrunk)
        .filter(this::isWitness);
  }

  private Optional<Dataset> random() {
    if (triedRandom) {
      return Optional.empty();
    }
    triedRandom = true;
    RandomDatabases databases =
        new RandomDatabases(
            new Footprint(goal.queries()), bench.plainValues()::value, bench.settings().seed());
    return IntStream.of(RANDOM_SIZES)
        .filter(size -> size >= rows)
        .mapToObj(databases::next)
        .filter(this::isWitness)
        .findFirst();
  }

  private Dataset shrunk(Dataset found) {
    return found.size() > MOST_SHRUNK
        ? found
        : new Shrinker(found, this::isWitness).removeRows().witness();
  }

  private boolean isWitness(Dataset found) {
    bench.pulse();
    return found.largestTable() <= bench.settings().maxRows()
        && bench.load(found).isEmpty()
        && bench.holds(goal);
  }
}
