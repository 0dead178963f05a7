package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Bounds;
import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Domain;
import io.sqltcg.zinc.core.Sort;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Variable;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** What a model may ask about its variables before they are solved. */
final class ReflectionBuiltins implements Builtins.Family {
  @Override
  public @Nullable Value apply(Invocation call) {
    return switch (call.name()) {
      case "lb", "ub" -> bound(call, call.value(0), call.name().equals("lb"));
      case "lb_array", "ub_array" -> boundOfAll(call, call.name().equals("lb_array"));
      case "dom" -> domain(call.value(0));
      case "dom_array" ->
          call.array(0).elements().stream()
              .map(ReflectionBuiltins::domain)
              .reduce(new Value.Integers(IntegerSet.EMPTY), call.algebra().sets()::union);
      case "has_bounds" -> Values.of(hasBounds(Values.present(call.value(0))));
      case "is_fixed" -> Values.of(call.evaluator().isInOutput() || Values.isFixed(call.value(0)));
      case "fix" -> fix(call);
      case "to_enum" -> {
        call.require(
            call.algebra().sets().contains(call.value(0), call.value(1)),
            "the enum has no member of this number");
        yield call.value(1);
      }
      default -> null;
    };
  }

  private static boolean hasBounds(Value value) {
    if (!(value instanceof Value.Plain plain)
        || plain.term() instanceof Constant
        || plain.term().sort() == Sort.BOOL) {
      return true;
    } else if (plain.term() instanceof Variable variable
        && variable.domain() instanceof Domain.Floats floats) {
      return Double.isFinite(floats.least()) && Double.isFinite(floats.greatest());
    }
    return plain.term().bounds().least() != null && plain.term().bounds().greatest() != null;
  }

  private static Value domain(Value value) {
    return new Value.Integers(
        Values.present(value) instanceof Value.Plain plain
            ? Sets.domain(plain.term())
            : IntegerSet.EMPTY);
  }

  private static Value boundOfAll(Invocation call, boolean lower) {
    Sets sets = call.algebra().sets();
    BinaryOperator<Value> combine =
        call.type(0).set()
            ? (lower ? sets::intersection : sets::union)
            : (one, other) -> call.algebra().extreme(lower, one, other);
    return call.array(0).elements().stream()
        .filter(element -> !element.equals(Value.ABSENT))
        .map(element -> bound(call, element, lower))
        .reduce(combine)
        .orElseGet(() -> call.orAny(Value.NOTHING));
  }

  private static Value bound(Invocation call, Value given, boolean lower) {
    Value value = Values.orAny(Values.present(given), call.call().type().element());
    if (value instanceof Value.Array array) {
      return new Value.Array(
          array.indexes(),
          array.elements().stream().map(element -> bound(call, element, lower)).toList());
    } else if (Values.isFixed(value)) {
      return value;
    } else if (value instanceof Value.Subset subset) {
      return Sets.of(
          subset.universe(),
          subset.members().stream()
              .<Term>map(member -> member instanceof Constant ? member : Constant.of(!lower))
              .toList());
    } else if (value instanceof Value.Plain number && number.term().sort() == Sort.INT) {
      Bounds bounds = number.term().bounds();
      return new Value.Plain(
          new Constant.Int(
              lower
                  ? Objects.requireNonNullElse(bounds.least(), IntegerSet.INFINITY.negate())
                  : Objects.requireNonNullElse(bounds.greatest(), IntegerSet.INFINITY)));
    } else if (!(value instanceof Value.Plain plain) || !hasBounds(value)) {
      throw new MismatchException("`" + call.name() + "` needs a variable with finite bounds");
    } else if (plain.term() instanceof Variable variable
        && variable.domain() instanceof Domain.Floats floats) {
      return new Value.Plain(new Constant.Real(lower ? floats.least() : floats.greatest()));
    }
    return Values.of(!lower);
  }

  /** In an output item the solution will fix any value. */
  private static Value fix(Invocation call) {
    if (!call.evaluator().isInOutput() && !Values.isFixed(call.value(0))) {
      throw new MismatchException("`fix` needs a value that is known before solving");
    }
    return call.value(0);
  }
}
