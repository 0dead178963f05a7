package io.sqltcg.report;

import io.sqltcg.GoalResult;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewResult;

/**
 * A goal, with a link to the case that meets it, or else with the reason why none does.
 *
 * @param witness the id of the case, or empty
 */
record GoalLine(Prose goal, String state, String why, String witness, int number) {
  static GoalLine of(String id, ViewResult view, GoalResult goal) {
    boolean covered = goal.status() == GoalResult.Status.COVERED;
    int number =
        covered ? view.cases().stream().map(ViewCase::name).toList().indexOf(goal.detail()) + 1 : 0;
    return new GoalLine(
        Prose.of(goal.goal()),
        goal.status() == GoalResult.Status.UNDECIDED ? "open" : covered ? "covered" : "infeasible",
        covered ? "" : goal.detail(),
        number == 0 ? "" : id + "/case-" + number,
        number);
  }
}
