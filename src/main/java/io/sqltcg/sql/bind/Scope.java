package io.sqltcg.sql.bind;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression stands: what it can name, and which SELECT collects its aggregates.
 *
 * @param outer the scope around this subquery
 * @param tables the common table expressions, innermost first
 */
record Scope(
    Context context,
    @Nullable Scope outer,
    List<CommonTables.Entry> tables,
    Namespace names,
    Block block,
    Clause clause) {

  /** The parts of a query, which differ in the calls and aliases that they may use. */
  enum Clause {
    /** Anywhere without a SELECT of its own, such as ON, VALUES or a CHECK. */
    PLAIN,
    WHERE,
    GROUP_BY,
    SELECT,
    HAVING,
    /** ORDER BY, DISTINCT ON and QUALIFY. */
    ORDER_BY;

    boolean takesAggregates() {
      return compareTo(SELECT) >= 0;
    }

    boolean takesWindows() {
      return this == SELECT || this == ORDER_BY;
    }
  }

  static Scope root(Context context) {
    return new Scope(context, null, List.of(), Namespace.EMPTY, new Block(List.of()), Clause.PLAIN);
  }

  /** A scope inside this one that sees these names as well. */
  Scope over(Namespace inner) {
    return over(inner, new Block(List.of()));
  }

  Scope over(Namespace inner, Block collector) {
    return new Scope(context, this, tables, inner, collector, Clause.PLAIN);
  }

  Scope in(Clause part) {
    return new Scope(context, outer, tables, names, block, part);
  }

  Scope with(CommonTables.Entry table) {
    return new Scope(context, outer, Namespace.both(List.of(table), tables), names, block, clause);
  }

  /** This scope and those around it, from the inside out. */
  List<Scope> chain() {
    List<Scope> chain = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      chain.add(scope);
    }
    return chain;
  }
}
