package io.sqltcg.encode;

import io.sqltcg.zinc.syntax.Expr;
import java.util.List;

/** Something that may go wrong while a query runs. Hazards are told apart by identity. */
final class Hazard {
  /** What goes wrong. */
  enum Kind {
    /** The query fails. */
    ERROR,
    /** The query fails if the engine evaluates an operand of AND or OR that it need not. */
    EAGER_ERROR,
    /** The result depends on how a tie falls. */
    TIE,
    /** An operator has more rows than the model gives it room for. */
    OVERFLOW
  }

  private final Kind kind;
  private final Object site;
  private final Expr occurs;

  /** The site is the scalar or the operator to blame. */
  Hazard(Kind kind, Object site, Expr occurs) {
    this.kind = kind;
    this.site = site;
    this.occurs = occurs;
  }

  Kind kind() {
    return kind;
  }

  Object site() {
    return site;
  }

  Expr occurs() {
    return occurs;
  }

  /** The hazard of evaluating this on each of some rows. */
  Hazard on(List<Index> indexes, Expr present) {
    return new Hazard(kind, site, Zinc.exists(indexes, Zinc.and(present, occurs)));
  }
}
