package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.GoalResult;
import io.sqltcg.Report;
import io.sqltcg.ViewResult;
import io.sqltcg.ViewSource;
import io.sqltcg.ViewStatus;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Results in one line each. */
public final class Summaries {
  private Summaries() {}

  /** The view, its status, a suite's two scores, and the reason. */
  public static String of(ViewResult view) {
    StringBuilder line = new StringBuilder(view.view());
    view.other()
        .map(ViewSource::name)
        .filter(name -> !name.equals(view.view()))
        .ifPresent(name -> line.append(" and ").append(name));
    line.append(": ")
        .append(
            view.status() == ViewStatus.GENERATED
                ? count(view.cases().size(), "case")
                : view.status().id());
    for (Finding.Level level : List.of(Finding.Level.ERROR, Finding.Level.WARNING)) {
      int found = (int) view.findings().stream().filter(each -> each.level() == level).count();
      line.append(found == 0 ? "" : ", " + count(found, level.name().toLowerCase(Locale.ROOT)));
    }
    if (!view.goals().isEmpty()) {
      line.append(", ").append(scores(view.goals()));
    }
    return Cells.oneLine(view.reason().isEmpty() ? line.toString() : line + ": " + view.reason());
  }

  /** How many views have each status, and the scores of all suites together. */
  public static String of(Report report) {
    Map<ViewStatus, Integer> counts = new EnumMap<>(ViewStatus.class);
    report.views().forEach(view -> counts.merge(view.status(), 1, Integer::sum));
    StringJoiner line = new StringJoiner(", ", count(report.views().size(), "view") + ": ", "");
    counts.forEach((status, count) -> line.add(count + " " + status.id()));
    List<GoalResult> goals =
        report.views().stream().flatMap(view -> view.goals().stream()).toList();
    return goals.isEmpty() ? line.toString() : line + "; " + scores(goals);
  }

  private static String scores(List<GoalResult> goals) {
    long infeasible =
        goals.stream().filter(goal -> goal.status() == GoalResult.Status.INFEASIBLE).count();
    return score(goals, GoalResult.Kind.COVERAGE)
        + " goals covered, "
        + score(goals, GoalResult.Kind.MUTANT)
        + " mutants killed"
        + (infeasible == 0 ? "" : " (" + infeasible + " more infeasible)");
  }

  /** What cannot be met does not count against a suite. */
  private static String score(List<GoalResult> goals, GoalResult.Kind kind) {
    List<GoalResult> feasible =
        goals.stream()
            .filter(goal -> goal.kind() == kind && goal.status() != GoalResult.Status.INFEASIBLE)
            .toList();
    return feasible.stream().filter(goal -> goal.status() == GoalResult.Status.COVERED).count()
        + " of "
        + feasible.size();
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
