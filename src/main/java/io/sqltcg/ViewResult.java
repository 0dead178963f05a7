package io.sqltcg;

import io.sqltcg.command.Answer;
import io.sqltcg.export.Findings;
import java.util.List;

/** What a suite, a check or a comparison found out about one view. Instances are immutable. */
public final class ViewResult {
  private final Answer answer;

  ViewResult(Answer answer) {
    this.answer = answer;
  }

  /** The view's name, with its schema if it has one; in a comparison, the first view's. */
  public String view() {
    return answer.view();
  }

  /** The answer in one word. */
  public ViewStatus status() {
    return answer.status();
  }

  /** Why it is that, or within which bounds; empty where there is nothing to explain. */
  public String reason() {
    return answer.reason();
  }

  /** A suite's cases, the witnesses of a check's findings, or the one of a difference. */
  public List<ViewCase> cases() {
    return answer.cases();
  }

  /** What a suite aimed at; empty for any other question. */
  public List<GoalResult> goals() {
    return answer.goals();
  }

  /** What a check or a replay found; empty for any other question. */
  public List<Finding> findings() {
    return answer.findings();
  }

  /** What may make the user's engine behave otherwise, such as a trigger. */
  public List<String> warnings() {
    return answer.warnings();
  }

  /** The result as a failed test should tell it: each finding or difference, with its rows. */
  @Override
  public String toString() {
    return Findings.of(answer);
  }
}
