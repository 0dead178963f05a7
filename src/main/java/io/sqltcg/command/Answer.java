package io.sqltcg.command;

import io.sqltcg.Finding;
import io.sqltcg.GoalResult;
import io.sqltcg.TableRows;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewStatus;
import io.sqltcg.sql.type.SqlType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * All that a command found out about one view, or about one comparison of two.
 *
 * @param view the view's name, with its schema if it has one
 * @param reason empty where there is nothing to explain
 * @param goals what a suite aimed at; empty for other commands
 * @param findings what a check found; empty for other commands
 * @param warnings what may make the user's engine behave otherwise, such as a trigger
 * @param types those of the columns in the cases' tables, by table and column
 * @param other the second view, in a comparison
 */
public record Answer(
    String view,
    ViewStatus status,
    String reason,
    List<ViewCase> cases,
    List<GoalResult> goals,
    List<Finding> findings,
    List<String> warnings,
    Map<String, Map<String, SqlType>> types,
    ViewSource source,
    Optional<ViewSource> other) {
  public Answer {
    cases = List.copyOf(cases);
    goals = List.copyOf(goals);
    findings = List.copyOf(findings);
    warnings = List.copyOf(warnings);
  }

  /** An answer that comes with nothing but its reason. */
  public static Answer of(ViewSource view, ViewStatus status, String reason) {
    return new Answer(
        view.name(),
        status,
        reason,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        view,
        Optional.empty());
  }

  public Optional<ViewCase> viewCase(String name) {
    return cases.stream().filter(each -> each.name().equals(name)).findFirst();
  }

  /** The case that shows a finding, if its rule has witnesses. */
  public Optional<ViewCase> witness(Finding finding) {
    return finding.witness().flatMap(this::viewCase);
  }

  public List<Finding> findingsShownBy(ViewCase witness) {
    return findings.stream()
        .filter(finding -> finding.witness().equals(Optional.of(witness.name())))
        .toList();
  }

  /** The case that tells two views apart, if this is a comparison that found one. */
  public Optional<ViewCase> difference() {
    return other.isPresent() ? cases.stream().findFirst() : Optional.empty();
  }

  /** The type of a column to which a case gives a value. */
  public SqlType typeOf(TableRows table, String column) {
    return Objects.requireNonNull(types.getOrDefault(table.name(), Map.of()).get(column), column);
  }
}
