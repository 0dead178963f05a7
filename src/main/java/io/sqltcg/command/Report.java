package io.sqltcg.command;

import io.sqltcg.sql.dialect.Dialect;
import java.util.List;

/**
 * What one command found out.
 *
 * @param views one result for each view or comparison, in the order in which they were asked for
 */
public record Report(Dialect dialect, List<Answer> views) {
  public Report {
    views = List.copyOf(views);
  }

  /** Whether some view is always empty, differs, or failed a check. */
  public boolean hasFinding() {
    return views.stream().anyMatch(view -> view.status().isFinding());
  }

  /** Whether some view is undecided or unsupported. */
  public boolean hasOpenQuestion() {
    return views.stream().anyMatch(view -> view.status().isOpen());
  }
}
