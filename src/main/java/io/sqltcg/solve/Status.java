package io.sqltcg.solve;

/** How the search of a whole model ended. */
public enum Status {
  /** Solutions were found; there may be others, or better ones. */
  SATISFIED(""),
  /** All solutions were found, or the last one is the best. */
  COMPLETE("=========="),
  UNSATISFIABLE("=====UNSATISFIABLE====="),
  /** The objective can be improved past what MiniZinc's numbers hold. */
  UNBOUNDED("=====UNBOUNDED====="),
  /** No solution was found, and there may be one. */
  UNKNOWN("=====UNKNOWN=====");

  private final String marker;

  Status(String marker) {
    this.marker = marker;
  }

  /** The line with which {@code minizinc} ends such a search; empty if it prints none. */
  public String marker() {
    return marker;
  }
}
