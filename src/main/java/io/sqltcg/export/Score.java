package io.sqltcg.export;

import io.sqltcg.GoalResult;
import java.util.List;
import java.util.stream.Stream;

/** How many goals of one kind are met. Those that cannot be met do not count against a suite. */
public record Score(long met, long feasible, String label) {
  /** The scores of the kinds that have a feasible goal. */
  public static List<Score> of(List<GoalResult> goals) {
    return Stream.of(coverage(goals), mutants(goals)).filter(each -> each.feasible() > 0).toList();
  }

  static Score coverage(List<GoalResult> goals) {
    return of(goals, GoalResult.Kind.COVERAGE, "goals covered");
  }

  static Score mutants(List<GoalResult> goals) {
    return of(goals, GoalResult.Kind.MUTANT, "mutants killed");
  }

  private static Score of(List<GoalResult> goals, GoalResult.Kind kind, String label) {
    long met = count(goals, kind, GoalResult.Status.COVERED);
    return new Score(met, met + count(goals, kind, GoalResult.Status.UNDECIDED), label);
  }

  private static long count(
      List<GoalResult> goals, GoalResult.Kind kind, GoalResult.Status status) {
    return goals.stream().filter(goal -> goal.kind() == kind && goal.status() == status).count();
  }

  @Override
  public String toString() {
    return met + " of " + feasible + " " + label;
  }
}
