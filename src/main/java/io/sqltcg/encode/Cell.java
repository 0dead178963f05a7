package io.sqltcg.encode;

import io.sqltcg.sql.source.Span;
import io.sqltcg.zinc.syntax.Expr;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One column of a relation, for the current row.
 *
 * @param fed whether the rows that the value is computed from exist, which can be told without
 *     computing it. It is false for the NULLs that an outer join or an empty aggregate makes up
 */
record Cell(Lazy<Operand> value, Lazy<Expr> fed) {
  static final Cell NULL = of(() -> Operand.NULL, () -> Zinc.FALSE);

  static Cell of(Supplier<Operand> value, Supplier<Expr> fed) {
    return new Cell(new Lazy<>(value), new Lazy<>(fed));
  }

  Cell substitute(Map<String, Expr> values) {
    return of(() -> value.get().substitute(values), () -> Formulas.substitute(fed.get(), values));
  }

  Cell named(Script script, String hint, Span sql) {
    return of(
        () -> script.define(hint, value.get(), sql),
        () -> script.predicate(hint + "_fed", fed.get(), Span.NONE));
  }
}
