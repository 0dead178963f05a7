package io.sqltcg.zinc.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The limits on integer terms that some constraints state outright, alone or in alternatives. */
public final class ImpliedBounds {
  private static final int MOST_DEPTH = 8;

  private final Map<Term, Bounds> stated = new HashMap<>();
  private final Map<Term, Bounds> known = new HashMap<>();
  private final Map<Claim, Map<Term, Bounds>> implications = new HashMap<>();

  private final Map<Claim, Map<Term, Bounds>> switched = new HashMap<>();

  private record Claim(Term condition, boolean holds) {}

  public ImpliedBounds(List<Term> constraints) {
    constraints.forEach(this::noteImplication);
    implications.clear();
    constraints.forEach(constraint -> meet(stated, implied(constraint, true, 0)));
  }

  /** Limits that hold in every solution. They may cross, if there is none. */
  public Bounds of(Term number) {
    if (!(number instanceof Constant) && !known.containsKey(number)) {
      for (Term term : Reach.of(List.of(number))) {
        if (term.sort() == Sort.INT && !known.containsKey(term)) {
          Bounds own =
              term instanceof Node node
                  ? Node.boundsOf(node.operator(), node.operands(), this::ofOperand)
                  : term.bounds();
          known.put(term, own.overlap(stated.getOrDefault(term, Bounds.ALL)));
        }
      }
    }
    return ofOperand(number);
  }

  /** What is left of an integer variable's domain within some further limits, if anything. */
  public Optional<Domain> domain(Variable variable, Bounds limits) {
    Bounds kept = of(variable).overlap(limits);
    List<Bounds> ranges =
        ((Domain.Integers) variable.domain())
            .ranges().stream().map(kept::overlap).filter(range -> !range.isEmpty()).toList();
    return ranges.isEmpty() ? Optional.empty() : Optional.of(new Domain.Integers(ranges));
  }

  private Bounds ofOperand(Term number) {
    return known.getOrDefault(number, number.bounds());
  }

  /** Keeps what a Boolean variable implies by a constraint such as {@code absent -> x = 0}. */
  private void noteImplication(Term constraint) {
    if (Logic.isNegation(constraint)
        && Logic.atom(constraint) instanceof Node clause
        && clause.operator() == Operator.AND
        && clause.operands().size() == 2
        && Logic.atom(clause.operand(0)) instanceof Variable premise
        && Logic.atom(clause.operand(1)) instanceof Node) {
      Map<Term, Bounds> limits = Map.copyOf(implied(clause.operand(1), false, 0));
      meet(
          switched.computeIfAbsent(
              new Claim(premise, !Logic.isNegation(clause.operand(0))), key -> new HashMap<>()),
          limits);
    }
  }

  private Map<Term, Bounds> implied(Term condition, boolean holds, int depth) {
    if (!(condition instanceof Node node) || depth > MOST_DEPTH) {
      return switched.getOrDefault(new Claim(condition, holds), Map.of());
    }
    Map<Term, Bounds> limits = implications.get(new Claim(node, holds));
    if (limits == null) {
      limits =
          switch (node.operator()) {
            case NOT -> implied(node.operand(0), !holds, depth);
            case AND -> holds ? ofAll(node, depth + 1) : ofAny(node, depth + 1);
            case EQUAL, AT_MOST -> ofComparison(node, holds);
            default -> Map.of();
          };
      implications.put(new Claim(node, holds), limits);
    }
    return limits;
  }

  private Map<Term, Bounds> ofAll(Node conjunction, int depth) {
    Map<Term, Bounds> all = new HashMap<>();
    conjunction.operands().forEach(operand -> meet(all, implied(operand, true, depth)));
    return all;
  }

  private Map<Term, Bounds> ofAny(Node conjunction, int depth) {
    Map<Term, Bounds> common = new HashMap<>(implied(conjunction.operand(0), false, depth));
    for (int i = 1; i < conjunction.operands().size() && !common.isEmpty(); i++) {
      Map<Term, Bounds> next = implied(conjunction.operand(i), false, depth);
      common.keySet().retainAll(next.keySet());
      common.replaceAll((term, bounds) -> bounds.union(next.getOrDefault(term, Bounds.ALL)));
    }
    return common;
  }

  private static Map<Term, Bounds> ofComparison(Node comparison, boolean holds) {
    Term left = comparison.operand(0);
    Bounds right = comparison.operand(1).bounds();
    if (left.sort() != Sort.INT) {
      return Map.of();
    } else if (comparison.operator() == Operator.EQUAL) {
      return holds ? Map.of(left, right, comparison.operand(1), left.bounds()) : Map.of();
    }
    return Map.of(
        left,
        holds
            ? new Bounds(null, right.greatest())
            : new Bounds(right.plus(Bounds.of(1, 1)).least(), null));
  }

  private static void meet(Map<Term, Bounds> into, Map<Term, Bounds> more) {
    more.forEach((term, bounds) -> into.merge(term, bounds, Bounds::overlap));
  }
}
