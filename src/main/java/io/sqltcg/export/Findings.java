package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.ViewCase;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Findings and differences as text for a terminal or a build log. */
public final class Findings {
  private static final String INDENT = "    ";

  private Findings() {}

  /** Each finding with its rows and their result, and then a line for each view. */
  public static String of(Report report) {
    StringBuilder text = new StringBuilder();
    for (Answer view : report.views()) {
      view.findings().forEach(finding -> text.append(of(view, finding)).append("\n\n"));
    }
    report.views().forEach(view -> text.append(Summaries.of(view)).append('\n'));
    return text.toString();
  }

  /** A view's line, and then the rows that show its difference or each of its findings. */
  public static String of(Answer view) {
    StringJoiner text = new StringJoiner("\n\n");
    text.add(withEvidence(Summaries.of(view), view, view.difference()));
    view.findings().forEach(finding -> text.add(of(view, finding)));
    return text.toString();
  }

  /** A line as a compiler would write it, and the witness below. */
  private static String of(Answer view, Finding finding) {
    String heading =
        "%s: %s: %s: %s [%s]"
            .formatted(
                finding.place(),
                Wording.id(finding.level()),
                view.view(),
                finding.message(),
                finding.rule());
    return withEvidence(heading, view, view.witness(finding));
  }

  private static String withEvidence(String heading, Answer view, Optional<ViewCase> witness) {
    StringJoiner text = new StringJoiner("\n").add(Cells.oneLine(heading));
    for (String line : witness.map(shown -> evidence(view, shown)).orElse(List.of())) {
      text.add(Cells.oneLine((INDENT + line).stripTrailing()));
    }
    return text.toString();
  }

  /** A witness's script, and the view's result on it. */
  public static List<String> evidence(Answer view, ViewCase witness) {
    List<String> lines = new ArrayList<>(witness.script().lines().toList());
    if (lines.isEmpty()) {
      lines.add("-- No table has a row.");
    }
    Cells.parameters(witness).forEach(parameter -> lines.add("-- " + parameter));
    lines.add("");
    lines.addAll(results(view, witness));
    return lines;
  }

  /** A case's result as a table, beside its second one if it has one. */
  static List<String> results(Answer view, ViewCase shown) {
    return shown
        .expectedOther()
        .map(
            other ->
                TextTable.sideBySide(
                    Titles.first(view), shown.expected(), Titles.second(view, shown), other))
        .orElseGet(() -> TextTable.of(shown.expected()));
  }
}
