package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.Report;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A check's findings as text for a terminal or a build log. */
public final class Findings {
  private static final String INDENT = "    ";

  private Findings() {}

  /** Each finding with its rows and their result, and then a line for each view. */
  public static String of(Report report) {
    StringBuilder text = new StringBuilder();
    for (ViewResult view : report.views()) {
      view.findings().forEach(finding -> text.append(of(view, finding)).append('\n'));
    }
    report.views().forEach(view -> text.append(Summaries.of(view)).append('\n'));
    return text.toString();
  }

  /** A line as a compiler would write it, and the witness below. */
  public static String of(ViewResult view, Finding finding) {
    String level = finding.level().name().toLowerCase(Locale.ROOT);
    List<String> lines = new ArrayList<>();
    lines.add(
        String.join(": ", finding.place().toString(), level, view.view(), finding.message())
            + " ["
            + finding.rule()
            + "]");
    view.cases().stream()
        .filter(witness -> finding.witness().equals(Optional.of(witness.name())))
        .flatMap(witness -> evidence(view, witness).stream())
        .forEach(line -> lines.add((INDENT + line).stripTrailing()));
    return lines.stream().map(line -> Cells.oneLine(line) + "\n").collect(Collectors.joining());
  }

  /** What the second result of a witness is. */
  public static String contrast(ViewResult view, ViewCase witness) {
    String rule =
        view.findings().stream()
            .filter(finding -> finding.witness().equals(Optional.of(witness.name())))
            .map(Finding::rule)
            .findFirst()
            .orElse("");
    return switch (rule) {
      case "saved-case" -> "as saved";
      case "not-in-null" -> "without the NULL";
      case "outer-join-filtered" -> "without the condition";
      case "unstable-order" -> "with the tie broken otherwise";
      default ->
          view.other()
              .map(other -> other.name().equals(view.view()) ? "in the base" : other.name())
              .orElse("compared with");
    };
  }

  /** A witness's script, and the view's result on it. */
  public static List<String> evidence(ViewResult view, ViewCase witness) {
    List<String> lines = new ArrayList<>(witness.script().lines().toList());
    if (lines.isEmpty()) {
      lines.add("-- No table has a row.");
    }
    Cells.byColumn(witness.parameters())
        .forEach(
            (name, value) ->
                lines.add("-- " + name + " = " + (value == null ? "NULL" : Cells.text(value))));
    lines.add("");
    lines.addAll(
        witness
            .expectedOther()
            .map(
                other ->
                    TextTable.sideBySide(
                        "the view", witness.expected(), contrast(view, witness), other))
            .orElseGet(() -> TextTable.of(witness.expected())));
    return lines;
  }
}
