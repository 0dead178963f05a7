package io.sqltcg.zinc.print;

import io.sqltcg.zinc.core.Argument;
import io.sqltcg.zinc.core.Bounds;
import io.sqltcg.zinc.core.CoreModel;
import io.sqltcg.zinc.core.ImpliedBounds;
import io.sqltcg.zinc.core.Sort;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Variable;
import io.sqltcg.zinc.print.Phrase.Binding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Writes the solve item: the search annotations and one number for the whole objective. */
final class SolveItem {
  /** A solver that tries values one by one does not get through a wider domain. */
  private static final BigInteger WIDE = BigInteger.valueOf(10_000);

  /** The range in which a later part of an objective is told apart, if nothing bounds it. */
  private static final long ASSUMED = 100_000_000;

  /** Gecode overflows when it halves a range near its least integer. */
  private static final Bounds HALVABLE = new Bounds(BigInteger.valueOf(-(1 << 30)), null);

  private final CoreModel model;
  private final Expressions expressions;
  private final ImpliedBounds implied;
  private boolean assumes;

  SolveItem(CoreModel model, ImpliedBounds implied, Expressions expressions) {
    this.implied = implied;
    this.model = model;
    this.expressions = expressions;
  }

  String print(List<Variable> variables) {
    List<Argument> annotations =
        model.searchAnnotations().isEmpty() ? searchOfWide(variables) : model.searchAnnotations();
    StringBuilder item = new StringBuilder("solve ");
    annotations.forEach(each -> item.append(":: ").append(expressions.of(each).text()).append(' '));
    item.append(goal()).append(";\n");
    return assumes
        ? "% Without a domain, objective values beyond +-" + ASSUMED + " rank alike.\n" + item
        : item.toString();
  }

  /** Narrow variables first, then wide ones; nothing if there are no wide ones. */
  private List<Argument> searchOfWide(List<Variable> variables) {
    if (variables.stream().noneMatch(SolveItem::isWide)) {
      return List.of();
    }
    List<Variable> truths = new ArrayList<>();
    List<Variable> halved = new ArrayList<>();
    List<Variable> others = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.sort() == Sort.BOOL) {
        truths.add(variable);
      } else if (variable.sort() == Sort.INT) {
        BigInteger least = implied.of(variable).least();
        (least != null && HALVABLE.contains(least) ? halved : others).add(variable);
      }
    }
    List<Argument> stages = new ArrayList<>();
    stages.addAll(search("bool_search", truths, "indomain_min"));
    stages.addAll(search("int_search", halved, "indomain_split"));
    stages.addAll(search("int_search", others, "indomain_median"));
    return stages.size() == 1
        ? stages
        : List.of(new Argument.Call("seq_search", List.of(array(stages))));
  }

  static boolean isWide(Variable variable) {
    Bounds bounds = variable.bounds();
    return variable.sort() == Sort.INT
        && (bounds.least() == null
            || bounds.greatest() == null
            || bounds.greatest().subtract(bounds.least()).compareTo(WIDE) > 0);
  }

  private static List<Argument> search(String kind, List<Variable> variables, String values) {
    return variables.isEmpty()
        ? List.of()
        : List.of(
            new Argument.Call(
                kind,
                List.of(
                    array(variables.stream().<Argument>map(Argument.Single::new).toList()),
                    new Argument.Call("dom_w_deg", List.of()),
                    new Argument.Call(values, List.of()))));
  }

  private static Argument array(List<Argument> elements) {
    return new Argument.Array(List.of(Bounds.of(1, elements.size())), elements);
  }

  private String goal() {
    List<Term> objective = model.objective();
    if (objective.isEmpty()) {
      return "satisfy";
    } else if (objective.size() > 1) {
      return "minimize " + weighted(objective).text();
    }
    Phrase cost = expressions.of(objective.get(0));
    return cost.binding() == Binding.PREFIX
        ? "maximize " + cost.text().substring(1)
        : "minimize " + cost.text();
  }

  /** Each part weighs more than the whole range of the next. All but the last are integers. */
  private Phrase weighted(List<Term> objective) {

    Phrase total = expressions.of(objective.get(0));
    for (Term part : objective.subList(1, objective.size())) {
      Bounds bounds = part.sort() == Sort.INT ? implied.of(part) : Bounds.ALL;
      Phrase value = expressions.of(part);
      BigInteger least = bounds.least();
      BigInteger greatest = bounds.greatest();
      if (greatest == null) {
        greatest = BigInteger.valueOf(ASSUMED).max(least == null ? BigInteger.ZERO : least);
        value = clamped("min", value, part.sort(), greatest);
      }
      if (least == null) {
        least = BigInteger.valueOf(-ASSUMED).min(greatest);
        value = clamped("max", value, part.sort(), least);
      }
      Phrase weight = Phrase.atom(greatest.subtract(least).abs().add(BigInteger.ONE).toString());
      total =
          Phrase.infix(Binding.SUM, Phrase.infix(Binding.PRODUCT, weight, "*", total), "+", value);
    }
    return total;
  }

  private Phrase clamped(String function, Phrase value, Sort sort, BigInteger limit) {
    assumes = true;
    return Phrase.call(
        function, List.of(value, Phrase.atom(limit + (sort == Sort.FLOAT ? ".0" : ""))));
  }
}
