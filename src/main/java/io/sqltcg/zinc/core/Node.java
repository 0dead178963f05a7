package io.sqltcg.zinc.core;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An operation on terms. */
public final class Node implements Term {
  private final int id;
  private final Operator operator;
  private final List<Term> operands;
  private final Sort sort;
  private final Bounds bounds;
  private final Optional<Argument.Call> call;

  Node(int id, Operator operator, List<Term> operands, Optional<Argument.Call> call) {
    this.id = id;
    this.operator = operator;
    this.operands = operands;
    this.call = call;
    this.sort =
        switch (operator) {
          case NOT, AND, EQUAL, AT_MOST, GLOBAL -> Sort.BOOL;
          case FLOOR -> Sort.INT;
          case TO_FLOAT, SQUARE_ROOT -> Sort.FLOAT;
          default -> operands.get(1).sort();
        };
    this.bounds = sort == Sort.INT ? boundsOf(operator, operands, Term::bounds) : Bounds.ALL;
  }

  static Bounds boundsOf(Operator operator, List<Term> operands, Function<Term, Bounds> limits) {
    return switch (operator) {
      case IF, ELEMENT -> reduce(operands, limits, 1, Bounds::union);
      case ADD -> reduce(operands, limits, 0, Bounds::plus);
      case MULTIPLY -> limits.apply(operands.get(1)).times(limits.apply(operands.get(0)));
      case DIVIDE -> reduce(operands, limits, 0, Bounds::quotient);
      case REMAINDER -> reduce(operands, limits, 0, Bounds::remainder);
      case MIN -> reduce(operands, limits, 0, Bounds::lesser);
      case MAX -> reduce(operands, limits, 0, Bounds::greater);
      default -> Bounds.ALL;
    };
  }

  private static Bounds reduce(
      List<Term> operands,
      Function<Term, Bounds> limits,
      int from,
      BinaryOperator<Bounds> combine) {
    Bounds result = limits.apply(operands.get(from));
    for (int i = from + 1; i < operands.size(); i++) {
      result = combine.apply(result, limits.apply(operands.get(i)));
    }
    return result;
  }

  public Operator operator() {
    return operator;
  }

  public List<Term> operands() {
    return operands;
  }

  public Term operand(int index) {
    return operands.get(index);
  }

  /** For a global constraint, the standard MiniZinc call that means the same. */
  public Optional<Argument.Call> call() {
    return call;
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public Sort sort() {
    return sort;
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return operator + "#" + id;
  }
}
