package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.GoalResult;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewStatus;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.print.ScriptWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Scripts for the database's own client, with all else in comments. */
final class SqlExporter implements Exporter {
  private static final int MOST_PURPOSES = 4;

  private final Dialect dialect;

  SqlExporter(Dialect dialect) {
    this.dialect = dialect;
  }

  @Override
  public void export(Report report, Export into) {
    boolean several = report.views().stream().mapToInt(view -> view.cases().size()).sum() > 1;
    StringJoiner blocks = new StringJoiner("\n\n", "", "\n").setEmptyValue("");
    for (Answer view : report.views()) {
      List<String> summary = summary(view);
      if (!summary.isEmpty()) {
        blocks.add(comment(summary));
      }
      view.cases().forEach(viewCase -> blocks.add(block(view, viewCase, several)));
    }
    into.add("cases.sql", blocks.toString());
  }

  /** Nothing where the cases say it all. */
  private static List<String> summary(Answer view) {
    List<String> lines = new ArrayList<>();
    if (view.status() != ViewStatus.GENERATED
        || !view.reason().isEmpty()
        || !view.goals().isEmpty()) {
      lines.add(Summaries.of(view));
    }
    for (Finding finding : view.findings()) {
      lines.add("  " + finding.place() + ": " + finding.rule() + ": " + finding.message());
    }
    for (GoalResult goal : view.goals()) {
      if (goal.status() == GoalResult.Status.UNDECIDED) {
        lines.add("  undecided: " + goal.goal());
      }
    }
    return lines;
  }

  private String block(Answer view, ViewCase viewCase, boolean wrapped) {
    StringJoiner block = new StringJoiner("\n");
    block.add(comment(List.of(view.view() + ": " + viewCase.name())));
    if (viewCase.statements().isEmpty()) {
      block.add("-- No table has a row.");
    } else {
      block.add(wrapped ? ScriptWriter.rolledBack(dialect, viewCase.script()) : viewCase.script());
    }
    List<String> lines = new ArrayList<>(purposes(viewCase.covers()));
    Cells.parameters(viewCase).forEach(parameter -> lines.add("Parameter " + parameter));
    view.source().clock().ifPresent(now -> lines.add("The clock reads " + Wording.time(now) + "."));
    lines.add("");
    lines.addAll(Findings.results(view, viewCase));
    return block.add(comment(lines)).toString();
  }

  private static List<String> purposes(List<String> covers) {
    List<String> lines = new ArrayList<>();
    for (String purpose : covers.subList(0, Math.min(covers.size(), MOST_PURPOSES))) {
      lines.add((lines.isEmpty() ? "Shows: " : "       ") + purpose);
    }
    if (covers.size() > MOST_PURPOSES) {
      lines.add("       and " + (covers.size() - MOST_PURPOSES) + " more");
    }
    return lines;
  }

  private static String comment(List<String> lines) {
    return ScriptWriter.comment(String.join("\n", lines));
  }
}
