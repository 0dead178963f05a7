package io.sqltcg.export;

import io.sqltcg.CheckRequest;
import io.sqltcg.Selection;
import io.sqltcg.Sqltcg;
import io.sqltcg.SqltcgException;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewResult;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The saved cases of a folder, matched with the views of a schema. */
public final class SavedSuites {
  private final Sqltcg schema;
  private final CaseFolder folder;
  private final Map<Path, SavedCases> matched = new LinkedHashMap<>();
  private final List<String> orphans = new ArrayList<>();

  /**
   * Reads a folder that {@code generate --out} wrote.
   *
   * @throws SqltcgException if a file is malformed, or is for another dialect
   */
  public SavedSuites(Path root, Sqltcg schema) {
    this.schema = schema;
    this.folder = new CaseFolder(root);
    folder.read().forEach(this::match);
  }

  private void match(Path file, SavedCases saved) {
    if (!saved.dialect().equals(schema.dialect())) {
      throw new SqltcgException(
          file + " holds cases for " + saved.dialect() + ", but the schema is " + schema.dialect());
    }
    try {
      nameOf(saved);
      matched.put(file, saved);
    } catch (SqltcgException unknown) {
      orphans.add(saved.view() + " (" + file + ")");
    }
  }

  private String nameOf(SavedCases saved) {
    return schema.views(Selection.of(saved.view())).get(0);
  }

  /** A check that also replays these cases. */
  public CheckRequest addTo(CheckRequest request) {
    CheckRequest all = request;
    for (SavedCases saved : matched.values()) {
      all = all.replaying(saved.view(), saved.now(), saved.cases());
    }
    return all;
  }

  /** The names and files of the cases whose view is gone. */
  public List<String> withoutView() {
    return List.copyOf(orphans);
  }

  /** The views that have saved cases. */
  public List<String> views() {
    return matched.values().stream()
        .filter(saved -> !saved.cases().isEmpty())
        .map(this::nameOf)
        .distinct()
        .toList();
  }

  /** The selected views that have no saved case. */
  public List<String> withoutCases(Selection views) {
    Set<String> covered = Set.copyOf(views());
    return schema.views(views).stream().filter(view -> !covered.contains(view)).toList();
  }

  /**
   * Accepts what the selected views now return on their saved rows. A case that no longer loads, or
   * on which its view now fails, is left as it is.
   *
   * @return the files that changed
   */
  public List<Path> update(Selection views) {
    Map<String, ViewResult> results = new HashMap<>();
    schema
        .check(views, addTo(CheckRequest.defaults().only("saved-case")))
        .views()
        .forEach(view -> results.put(view.view(), view));
    List<Path> changed = new ArrayList<>();
    for (Map.Entry<Path, SavedCases> entry : matched.entrySet()) {
      SavedCases saved = entry.getValue();
      ViewResult result = results.get(nameOf(saved));
      List<ViewCase> cases =
          saved.cases().stream().map(old -> result == null ? old : accepted(old, result)).toList();
      if (!cases.equals(saved.cases())) {
        Optional<LocalDateTime> now =
            saved.now().or(() -> Objects.requireNonNull(result).source().clock());
        entry.setValue(new SavedCases(saved.view(), saved.dialect(), now, cases));
        folder.replace(entry.getKey(), entry.getValue());
        changed.add(entry.getKey());
      }
    }
    return changed;
  }

  private static ViewCase accepted(ViewCase old, ViewResult result) {
    return result.cases().stream()
        .filter(now -> now.name().equals(old.name()) && now.expectedOther().isPresent())
        .filter(now -> now.expected().error().isEmpty())
        .findFirst()
        .map(
            now ->
                new ViewCase(
                    old.name(),
                    old.covers(),
                    old.tables(),
                    old.parameters(),
                    old.statements(),
                    now.expected(),
                    old.expectedOther()))
        .orElse(old);
  }
}
