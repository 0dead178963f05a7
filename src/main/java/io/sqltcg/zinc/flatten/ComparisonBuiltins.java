package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Equality, order, and the tests on extended and optional values. */
final class ComparisonBuiltins implements Builtins.Family {
  @Override
  public @Nullable Value apply(Invocation call) {
    Terms terms = call.terms();
    Algebra algebra = call.algebra();
    return switch (call.name()) {
      case "=", "eq", "<->" -> new Value.Plain(equal(call));
      case "!=", "xor" -> new Value.Plain(terms.not(equal(call)));
      case "<" -> new Value.Plain(algebra.less(call.value(0), call.value(1)));
      case ">" -> new Value.Plain(algebra.less(call.value(1), call.value(0)));
      case "<=" -> new Value.Plain(terms.not(algebra.less(call.value(1), call.value(0))));
      case ">=" -> new Value.Plain(terms.not(algebra.less(call.value(0), call.value(1))));
      case "sv" ->
          new Value.Plain(
              call.value(0) instanceof Value.Array array
                  ? terms.and(array.elements().stream().map(algebra::isStandard).toList())
                  : algebra.isStandard(call.value(0)));
      case "occurs" -> new Value.Plain(Values.occurs(call.value(0)));
      case "absent" -> new Value.Plain(terms.not(Values.occurs(call.value(0))));
      case "deopt" -> deopt(call, call.value(0));
      case "min", "max" -> extreme(call, call.name().equals("min"));
      default -> null;
    };
  }

  private static Term equal(Invocation call) {
    if (call.value(0) instanceof Value.Characters) {
      return Constant.of(Texts.fixed(call.value(0)).equals(Texts.fixed(call.value(1))));
    }
    return call.algebra().equal(call.value(0), call.value(1));
  }

  private static Value deopt(Invocation call, Value value) {
    if (value instanceof Value.Array array) {
      return new Value.Array(
          array.indexes(), array.elements().stream().map(element -> deopt(call, element)).toList());
    }
    call.require(Values.occurs(value), "the value is absent");
    return Values.orAny(Values.present(value), call.call().type().element());
  }

  private static Value extreme(Invocation call, boolean least) {
    Algebra algebra = call.algebra();
    if (call.arguments().size() == 1
        && call.value(0) instanceof Value.Integers integers
        && !integers.set().isEmpty()) {
      return new Value.Plain(
          new Constant.Int(least ? integers.set().least() : integers.set().greatest()));
    } else if (call.value(0) instanceof Value.Floats range) {
      return new Value.Plain(new Constant.Real(least ? range.least() : range.greatest()));
    }
    List<Value> values =
        call.arguments().size() > 1
            ? call.arguments()
            : call.value(0) instanceof Value.Array array
                ? array.elements()
                : Sets.elements(call.value(0));
    Value best = Value.ABSENT;
    for (Value next : values) {
      if (best.equals(Value.ABSENT)) {
        best = next;
      } else if (!next.equals(Value.ABSENT)) {
        Value both = algebra.extreme(least, Values.present(best), Values.present(next));
        Value value =
            algebra.choose(
                Values.occurs(next),
                algebra.choose(Values.occurs(best), both, Values.present(next)),
                Values.present(best));
        best = Values.maybe(value, call.terms().or(Values.occurs(best), Values.occurs(next)));
      }
    }
    if (call.call().type().optional()) {
      return best;
    }
    call.require(Values.occurs(best), "there is no value to take the " + call.name() + " of");
    return call.orAny(Values.present(best));
  }
}
