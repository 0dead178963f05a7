package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Sort;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranges and the operators on sets. */
final class SetBuiltins implements Builtins.Family {
  @Override
  public @Nullable Value apply(Invocation call) {
    Sets sets = call.algebra().sets();
    return switch (call.name()) {
      case ".." -> range(call, call.value(0), call.value(1));
      case "in" ->
          new Value.Plain(
              call.value(0).equals(Value.ABSENT)
                  ? Constant.TRUE
                  : call.terms()
                      .implies(
                          Values.occurs(call.value(0)),
                          sets.contains(call.value(1), Values.present(call.value(0)))));
      case "card" -> new Value.Plain(sets.size(call.value(0)));
      case "union" -> sets.union(call.value(0), call.value(1));
      case "intersect" -> sets.intersection(call.value(0), call.value(1));
      case "diff" -> sets.minus(call.value(0), call.value(1));
      case "symdiff" ->
          sets.union(
              sets.minus(call.value(0), call.value(1)), sets.minus(call.value(1), call.value(0)));
      case "subset" -> new Value.Plain(sets.isSubset(call.value(0), call.value(1)));
      case "superset" -> new Value.Plain(sets.isSubset(call.value(1), call.value(0)));
      case "array_union" -> {
        Value empty = new Value.Integers(IntegerSet.EMPTY);
        yield call.array(0).elements().stream()
            .map(set -> call.algebra().choose(Values.occurs(set), Values.present(set), empty))
            .reduce(empty, sets::union);
      }
      default -> null;
    };
  }

  private static Value range(Invocation call, Value from, Value to) {
    List<Value> universe;
    if (from instanceof Value.Extended first && to instanceof Value.Extended last) {
      boolean standard =
          Values.isFixed(from)
              && Values.isFixed(to)
              && !first.flags().contains(Constant.TRUE)
              && !last.flags().contains(Constant.TRUE);
      universe =
          standard
              ? Sets.extended(first.type(), Sets.elements(range(call, first.base(), last.base())))
              : Sets.elements(call.evaluator().declarations.allValues(first.type()));
    } else if (Values.term(from) instanceof Constant.Real least
        && Values.term(to) instanceof Constant.Real greatest) {
      return new Value.Floats(least.value(), greatest.value());
    } else if (Values.term(from) instanceof Constant.Int least
        && Values.term(to) instanceof Constant.Int greatest) {
      return new Value.Integers(IntegerSet.range(least.value(), greatest.value()));
    } else if (Values.term(from).sort() == Sort.BOOL) {
      universe = List.of(Values.of(false), Values.of(true));
    } else {
      universe =
          IntegerSet.range(
                  Sets.domain(Values.term(from)).least(), Sets.domain(Values.term(to)).greatest())
              .members();
    }
    Algebra algebra = call.algebra();
    return Sets.of(
        universe,
        universe.stream()
            .map(
                value ->
                    call.terms()
                        .not(call.terms().or(algebra.less(value, from), algebra.less(to, value))))
            .toList());
  }
}
