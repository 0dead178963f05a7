package io.sqltcg.report;

import io.sqltcg.GoalResult;
import io.sqltcg.command.Answer;

/**
 * A goal, with a link to the case that meets it, or else with the reason why none does.
 *
 * @param witness the id of the case, or empty
 */
record GoalLine(Prose goal, Coverage state, String why, String witness, int number) {
  static GoalLine of(String id, Answer view, GoalResult goal) {
    int number =
        goal.witness()
            .flatMap(view::viewCase)
            .map(shown -> view.cases().indexOf(shown) + 1)
            .orElse(0);

    return new GoalLine(
        Prose.of(goal.goal()),
        Coverage.of(goal.status()),
        goal.reason(),
        number == 0 ? "" : id + "/case-" + number,
        number);
  }
}
