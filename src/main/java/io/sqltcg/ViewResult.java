package io.sqltcg;

import java.util.List;
import java.util.Optional;

/**
 * The result for one view, or for one comparison of two.
 *
 * @param view the view's name, with its schema if it has one
 * @param reason empty where there is nothing to explain
 * @param goals what a suite aimed at; empty for other commands
 * @param findings what a check found; empty for other commands
 * @param warnings what may make the user's engine behave otherwise, such as a trigger
 * @param other the second view, in a comparison
 */
public record ViewResult(
    String view,
    ViewStatus status,
    String reason,
    List<ViewCase> cases,
    List<GoalResult> goals,
    List<Finding> findings,
    List<String> warnings,
    ViewSource source,
    Optional<ViewSource> other) {
  public ViewResult {
    cases = List.copyOf(cases);
    goals = List.copyOf(goals);
    findings = List.copyOf(findings);
    warnings = List.copyOf(warnings);
  }
}
