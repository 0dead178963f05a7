package io.sqltcg.goal.hazard;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.Token;
import java.util.List;
import java.util.Set;

/** What a {@code -- sqltcg:} line or an {@code --assert} says about a view. */
public sealed interface Directive {
  /** Rules that do not apply to the view. */
  record Allow(Set<Rule> rules) implements Directive {}

  /** No two rows agree in these columns. As in a UNIQUE constraint, NULL agrees with nothing. */
  record Unique(List<Token> columns, Span span) implements Directive {}

  /** None of these columns is ever NULL. */
  record NotNull(List<Token> columns, Span span) implements Directive {}

  /** A condition is true of every row, and never unknown. */
  record Always(Span condition, Span span) implements Directive {}

  /**
   * Reads one directive, without looking at any view.
   *
   * @throws SqlException if it is malformed
   */
  static Directive parse(Span text, Dialect dialect) {
    return new DirectiveParser(text, dialect).parse();
  }
}
