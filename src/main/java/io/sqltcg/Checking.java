package io.sqltcg;

import io.sqltcg.search.Case;
import io.sqltcg.search.Checklist;
import io.sqltcg.search.Checks;
import io.sqltcg.search.Verdict;
import io.sqltcg.search.Workbench;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.source.SqlException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a check together: a view's saved cases, its hazards, and which findings fail it. */
final class Checking {
  private final Library library;
  private final Options options;
  private final CheckRequest request;
  private final List<View> views;
  private final boolean named;
  private final Checklist checklist;
  private final Map<View, List<CheckRequest.Saved>> saved = new HashMap<>();

  Checking(Library library, Options options, Selection selection, CheckRequest request) {
    this.library = library;
    this.options = options;
    this.request = request;
    this.views = library.select(selection);
    this.named = !selection.names().isEmpty();
    // Excluded views and those of other shards are not this run's business either.
    Set<View> own =
        Set.copyOf(library.select(Selection.of(selection.names().toArray(String[]::new))));
    this.checklist =
        new Checklist(library.schema(), request.disabled, request.assertions, own::contains);
    for (CheckRequest.Saved cases : request.saved) {
      saved.computeIfAbsent(library.view(cases.view()), view -> new ArrayList<>()).add(cases);
    }
  }

  List<Inquiry.Question> questions() {
    return views.stream()
        .map(
            view ->
                new Inquiry.Question(
                    view, Optional.empty(), isNamed(view), bench -> check(bench, view)))
        .toList();
  }

  private boolean isNamed(View view) {
    return named || library.isTyped(view);
  }

  private Verdict check(Workbench bench, View view) {
    Checks checks = new Checks(bench, view, checklist);
    List<CheckRequest.Saved> own =
        checklist.replays(view) ? saved.getOrDefault(view, List.of()) : List.of();
    Regression replayed = new Regression(library, options, view);
    Verdict searched;
    try {
      own.forEach(replayed::run);
      searched = checks.run(replayed.cases().stream().map(Case::name).toList());
    } catch (SqlException trouble) {
      if (own.isEmpty() || (trouble.isMistake() && isNamed(view))) {
        throw trouble;
      }
      searched =
          Verdict.of(Verdict.Status.UNSUPPORTED, String.valueOf(trouble.getMessage()), List.of());
    }
    return graded(view, replayed, searched);
  }

  private Verdict graded(View view, Regression replayed, Verdict searched) {
    List<Verdict.Finding> findings = new ArrayList<>(replayed.findings());
    List<Case> cases = new ArrayList<>(replayed.cases());
    int known = 0;
    for (Verdict.Finding finding : searched.findings()) {
      if (request.known.test(Names.of(view), Results.finding(finding, view))) {
        known++;
      } else {
        findings.add(finding);
        searched.cases().stream()
            .filter(witness -> finding.witness().equals(Optional.of(witness.name())))
            .forEach(cases::add);
      }
    }
    boolean failed =
        findings.stream()
            .anyMatch(finding -> finding.error() || request.failOn == Finding.Level.WARNING);
    boolean cutShort = replayed.isCutShort() && searched.status() == Verdict.Status.PASSED;
    String reason =
        Stream.of(
                replayed.summary(),
                known == 0 ? "" : known + (known == 1 ? " known finding" : " known findings"),
                searched.reason())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return new Verdict(
        failed ? Verdict.Status.FAILED : cutShort ? Verdict.Status.UNDECIDED : searched.status(),
        reason,
        cases,
        List.of(),
        findings,
        searched.warnings());
  }
}
