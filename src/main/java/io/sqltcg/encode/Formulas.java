package io.sqltcg.encode;

import io.sqltcg.zinc.syntax.Expr;
import io.sqltcg.zinc.syntax.Location;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Substitution in the expressions that {@link Zinc} builds. */
final class Formulas {
  private Formulas() {}

  static Expr substitute(Expr formula, Map<String, Expr> values) {
    return values.isEmpty()
        ? formula
        : mapFree(formula, name -> values.getOrDefault(name.name(), name));
  }

  /** The names that no generator inside binds, in the order of their first use. */
  static Set<String> freeNames(Expr formula) {
    Set<String> names = new LinkedHashSet<>();
    mapFree(
        formula,
        name -> {
          names.add(name.name());
          return name;
        });
    return names;
  }

  /** Whether a formula is so short that a name for it would not be shorter. */
  static boolean isAtom(Expr formula) {
    if (formula instanceof Expr.Call call) {
      return call.arguments().stream()
          .allMatch(
              argument -> argument instanceof Expr.Name || argument instanceof Expr.IntLiteral);
    }
    return formula instanceof Expr.Access
        || formula instanceof Expr.Name
        || formula instanceof Expr.IntLiteral
        || formula instanceof Expr.BoolLiteral;
  }

  private static Expr mapFree(Expr formula, Function<Expr.Name, Expr> mapper) {
    Location nowhere = Zinc.NOWHERE;
    if (formula instanceof Expr.Name name) {
      return mapper.apply(name);
    } else if (formula instanceof Expr.Call call) {
      return new Expr.Call(call.name(), mapFree(call.arguments(), mapper), nowhere);
    } else if (formula instanceof Expr.Access access) {
      return new Expr.Access(access.array(), mapFree(access.indexes(), mapper), nowhere);
    } else if (formula instanceof Expr.Binary binary) {
      return new Expr.Binary(
          binary.operator(),
          mapFree(binary.left(), mapper),
          mapFree(binary.right(), mapper),
          nowhere);
    } else if (formula instanceof Expr.Unary unary) {
      return new Expr.Unary(unary.operator(), mapFree(unary.operand(), mapper), nowhere);
    } else if (formula instanceof Expr.If choice) {
      return new Expr.If(
          mapFree(choice.condition(), mapper),
          mapFree(choice.then(), mapper),
          choice.otherwise().map(otherwise -> mapFree(otherwise, mapper)),
          nowhere);
    } else if (formula instanceof Expr.ArrayLiteral array) {
      return new Expr.ArrayLiteral(mapFree(array.elements(), mapper), nowhere);
    } else if (formula instanceof Expr.GeneratorCall call) {
      return new Expr.GeneratorCall(
          call.name(),
          call.generators(),
          mapFree(call.body(), except(call.generators(), mapper)),
          nowhere);
    } else if (formula instanceof Expr.Comprehension list) {
      return new Expr.Comprehension(
          mapFree(list.body(), except(list.generators(), mapper)),
          list.generators(),
          false,
          nowhere);
    }
    return formula;
  }

  private static List<Expr> mapFree(List<Expr> formulas, Function<Expr.Name, Expr> mapper) {
    List<Expr> mapped = new ArrayList<>(formulas.size());
    for (Expr formula : formulas) {
      mapped.add(mapFree(formula, mapper));
    }
    return mapped;
  }

  private static Function<Expr.Name, Expr> except(
      List<Expr.Generator> generators, Function<Expr.Name, Expr> mapper) {
    return name ->
        generators.stream().anyMatch(generator -> generator.names().contains(name.name()))
            ? name
            : mapper.apply(name);
  }
}
