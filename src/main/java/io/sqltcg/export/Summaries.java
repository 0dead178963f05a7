package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.GoalResult;
import io.sqltcg.ViewStatus;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Results in one line each. */
public final class Summaries {
  private Summaries() {}

  /** The view, its status, a suite's two scores, and the reason. */
  public static String of(Answer view) {
    StringBuilder line = new StringBuilder(Titles.of(view));
    line.append(": ")
        .append(
            view.status() == ViewStatus.GENERATED
                ? Wording.count(view.cases().size(), "case")
                : Wording.id(view.status()));
    counts(view.findings()).forEach(count -> line.append(", ").append(count));
    if (!view.goals().isEmpty()) {
      line.append(", ").append(scores(view.goals()));
    }
    return Cells.oneLine(view.reason().isEmpty() ? line.toString() : line + ": " + view.reason());
  }

  /** How many views have each status, and their findings and scores together. */
  public static String of(Report report) {
    Map<ViewStatus, Integer> counts = new EnumMap<>(ViewStatus.class);
    report.views().forEach(view -> counts.merge(view.status(), 1, Integer::sum));
    StringJoiner line =
        new StringJoiner(", ", Wording.count(report.views().size(), "view") + ": ", "");
    counts.forEach((status, count) -> line.add(count + " " + Wording.id(status)));
    List<GoalResult> goals =
        report.views().stream().flatMap(view -> view.goals().stream()).toList();
    List<String> found =
        counts(report.views().stream().flatMap(view -> view.findings().stream()).toList());
    return line
        + (found.isEmpty() ? "" : "; " + String.join(", ", found))
        + (goals.isEmpty() ? "" : "; " + scores(goals));
  }

  /** Such as {@code 2 errors} and {@code 1 warning}, for the levels that occur. */
  private static List<String> counts(List<Finding> findings) {
    List<String> counts = new ArrayList<>();
    for (Finding.Level level : List.of(Finding.Level.ERROR, Finding.Level.WARNING)) {
      long found = findings.stream().filter(each -> each.level() == level).count();
      if (found > 0) {
        counts.add(Wording.count(found, Wording.id(level)));
      }
    }
    return counts;
  }

  private static String scores(List<GoalResult> goals) {
    long infeasible =
        goals.stream().filter(goal -> goal.status() == GoalResult.Status.INFEASIBLE).count();
    return Score.coverage(goals)
        + ", "
        + Score.mutants(goals)
        + (infeasible == 0 ? "" : " (" + infeasible + " more infeasible)");
  }
}
