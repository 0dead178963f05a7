package io.sqltcg;

import io.sqltcg.goal.comparison.Revision;
import io.sqltcg.search.Differences;
import io.sqltcg.search.Verdict;
import io.sqltcg.sql.schema.View;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The questions of {@code diff}: which view is compared with which. */
final class Comparisons {
  private final Library library;
  private final boolean ordered;

  Comparisons(Library library, RowOrder order) {
    this.library = library;
    this.ordered = order == RowOrder.COMPARED;
  }

  Inquiry.Question between(String left, String right) {
    View first = library.view(left);
    View second = library.view(right);
    return new Inquiry.Question(
        first,
        Optional.of(second),
        true,
        bench -> Differences.compare(bench, first, second, ordered));
  }

  /** The views in the later version's order, and then those that it no longer has. */
  List<Inquiry.Question> since(Library base, Selection selection) {
    if (base.dialect() != library.dialect()) {
      throw new IllegalArgumentException(
          "the base is read as "
              + base.dialect().id()
              + ", but the schema as "
              + library.dialect().id());
    }
    Revision revision = new Revision(library.schema(), base.schema());
    Set<View> removed = new LinkedHashSet<>(revision.removed());
    List<View> views = new ArrayList<>();
    if (selection.names().isEmpty()) {
      views.addAll(library.select(Selection.all()));
      views.addAll(views.stream().anyMatch(Comparisons::isQuery) ? List.of() : removed);
    }
    selection.names().forEach(name -> views.add(named(name, base, removed)));
    List<Inquiry.Question> questions = new ArrayList<>();
    for (View view : selection.narrow(views.stream().distinct().toList(), Names::of)) {
      Optional<View> before =
          isQuery(view) ? base.query(view.name().toString()) : revision.before(view);
      if (removed.contains(view) || before.isEmpty()) {
        Verdict verdict =
            Verdict.of(
                removed.contains(view) ? Verdict.Status.REMOVED : Verdict.Status.ADDED,
                "",
                List.of());
        questions.add(new Inquiry.Question(view, Optional.empty(), false, bench -> verdict));
      } else {
        questions.add(
            new Inquiry.Question(
                view,
                before,
                !selection.names().isEmpty() || library.isTyped(view),
                bench -> Differences.compare(bench, view, before.get(), revision, ordered)));
      }
    }
    return questions;
  }

  private static boolean isQuery(View view) {
    return view.kind() == View.Kind.QUERY;
  }

  private View named(String name, Library base, Set<View> removed) {
    try {
      return library.view(name);
    } catch (SqltcgException unknown) {
      try {
        return Optional.of(base.view(name)).filter(removed::contains).orElseThrow(() -> unknown);
      } catch (SqltcgException unknownThere) {
        throw unknown;
      }
    }
  }
}
