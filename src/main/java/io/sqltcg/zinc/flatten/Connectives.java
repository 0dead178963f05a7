package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Terms;
import io.sqltcg.zinc.syntax.ModelException;
import io.sqltcg.zinc.types.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The built-in operations that do not need all their operands to be evaluated, or defined. */
final class Connectives {
  private final Evaluator evaluator;

  Connectives(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Empty if the call is of another operation. */
  Optional<Value> apply(Typed.Builtin call, Context context) {
    List<Typed> operands = call.arguments();
    return switch (call.name()) {
      case "/\\" -> Optional.of(both(operands.get(0), true, operands.get(1), true, context));
      case "\\/" ->
          Optional.of(not(both(operands.get(0), false, operands.get(1), false, context.negated())));
      case "->" ->
          Optional.of(not(both(operands.get(0), true, operands.get(1), false, context.negated())));
      case "<-" ->
          Optional.of(not(both(operands.get(0), false, operands.get(1), true, context.negated())));
      case "not" -> Optional.of(literal(operands.get(0), false, context));
      case "forall" -> Optional.of(quantify(operands.get(0), true, context));
      case "exists" -> Optional.of(not(quantify(operands.get(0), false, context)));
      case "default" -> Optional.of(Fallback.apply(evaluator, call, context));
      case "assert" -> Optional.of(assertion(call, context));
      default -> Optional.empty();
    };
  }

  private Value literal(Typed operand, boolean sign, Context context) {
    return sign
        ? evaluator.evaluate(operand, context.connected())
        : not(evaluator.evaluate(operand, context.negated()));
  }

  private Value both(
      Typed left, boolean leftSign, Typed right, boolean rightSign, Context context) {
    Value first = literal(left, leftSign, context);
    if (first.equals(Values.of(false))
        && evaluator.semantics() != Undefinedness.STRICT
        && !Coercions.isToParent(right)) {
      return first;
    }
    return all(List.of(first, literal(right, rightSign, context)));
  }

  private Value quantify(Typed array, boolean sign, Context context) {
    List<Value> parts = new ArrayList<>();
    for (Value element :
        ((Value.Array) evaluator.evaluate(array, context.connected())).elements()) {
      Value present = Values.present(element);
      if (!(present instanceof Value.Nothing)) {
        parts.add(implied(Values.occurs(element), sign ? present : not(present)));
      }
    }
    return all(parts);
  }

  /** A Boolean that is true, and defined, unless a condition holds. */
  Value implied(Term condition, Value truth) {
    return evaluator.algebra.choose(condition, truth, Values.of(true));
  }

  /** A conjunction is defined if all its parts are, or if one is defined and false. */
  Value all(List<Value> parts) {
    Terms terms = evaluator.terms;
    List<Term> truths = new ArrayList<>(parts.size());
    boolean total = true;
    for (Value part : parts) {
      total &= part instanceof Value.Plain;
      truths.add(
          part instanceof Value.Partial partial
              ? terms.implies(partial.defined(), partial.term())
              : Values.term(part));
    }
    Term notFalse = terms.and(truths);
    if (total) {
      return new Value.Plain(notFalse);
    }
    Term allDefined =
        terms.and(parts.stream().map(part -> Guards.partial(part).defined()).toList());
    return new Value.Partial(notFalse, terms.implies(notFalse, allDefined));
  }

  private Value not(Value truth) {
    return truth instanceof Value.Partial partial
        ? new Value.Partial(evaluator.terms.not(partial.term()), partial.defined())
        : new Value.Plain(evaluator.terms.not(Values.term(truth)));
  }

  private Value assertion(Typed.Builtin call, Context context) {
    if (evaluator
        .algebra
        .holds(evaluator.evaluate(call.arguments().get(0), context))
        .equals(Constant.FALSE)) {
      throw new ModelException(
          call.location(),
          "assertion failed: " + Texts.fixed(evaluator.evaluate(call.arguments().get(1), context)));
    }
    return call.arguments().size() > 2
        ? evaluator.evaluate(call.arguments().get(2), context)
        : Values.of(true);
  }
}
