package io.sqltcg;

import java.util.List;

/**
 * What one command found out.
 *
 * @param dialect the dialect's name, as {@code --dialect} takes it
 * @param views one result for each view or comparison, in the order in which they were asked for
 */
public record Report(String dialect, List<ViewResult> views) {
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
