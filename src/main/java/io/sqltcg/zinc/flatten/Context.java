package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Terms;
import io.sqltcg.zinc.types.Base;
import io.sqltcg.zinc.types.Declaration;
import io.sqltcg.zinc.types.Typed;
import java.util.Optional;

/**
 * Where an expression stands.
 *
 * @param defining inside a total function, the condition under which this part of it is reached
 */
record Context(Scope scope, Polarity polarity, Optional<Term> defining) {
  static final Context TOP = new Context(Scope.EMPTY, Polarity.POSITIVE, Optional.empty());

  /**
   * Whether making the nearest Boolean expression true helps the model hold, harms it, or either.
   */
  enum Polarity {
    POSITIVE,
    NEGATIVE,
    MIXED
  }

  Context with(Declaration name, Value value) {
    return new Context(scope.with(name, value), polarity, defining);
  }

  Context negated() {
    return new Context(
        scope,
        switch (polarity) {
          case POSITIVE -> Polarity.NEGATIVE;
          case NEGATIVE -> Polarity.POSITIVE;
          case MIXED -> Polarity.MIXED;
        },
        Optional.empty());
  }

  /** For an operand of a connective, which no longer defines a function's result. */
  Context connected() {
    return defining.isEmpty() ? this : new Context(scope, polarity, Optional.empty());
  }

  /** For an operand that is used as a value: Booleans there may count either way. */
  Context asValue(Typed operand) {
    return operand.type().base() == Base.Primitive.BOOL
        ? new Context(scope, Polarity.MIXED, Optional.empty())
        : this;
  }

  Context under(Terms terms, Term condition) {
    return defining.isEmpty()
        ? this
        : new Context(scope, polarity, Optional.of(terms.and(defining.get(), condition)));
  }
}
