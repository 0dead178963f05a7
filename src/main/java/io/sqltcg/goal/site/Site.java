package io.sqltcg.goal.site;

import io.sqltcg.sql.source.Span;

/** A node of a view's plan, with what it takes to state a goal about it. */
public sealed interface Site permits OperatorSite, ExpressionSite {
  Region region();

  Span span();

  /**
   * The text that a node stands in.
   *
   * @param view the name of the view or common table expression; empty for the view under test
   * @param depth how many references lead there
   */
  record Region(String view, int depth, Lineage lineage) {
    /** A description that says where it applies, if that is not the view under test. */
    public String locate(String description) {
      return view.isEmpty() ? description : "in " + Words.quote(view) + ", " + description;
    }
  }
}
