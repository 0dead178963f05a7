package io.sqltcg.zinc.print;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The text of an expression, and how tightly its outermost operator binds. */
record Phrase(Binding binding, String text) {
  /** From the loosest to the tightest. */
  enum Binding {
    EQUIVALENCE,
    IMPLICATION,
    DISJUNCTION,
    CONJUNCTION,
    COMPARISON,
    SUM,
    PRODUCT,
    PREFIX,
    ATOM
  }

  static Phrase atom(String text) {
    return new Phrase(text.startsWith("-") ? Binding.PREFIX : Binding.ATOM, text);
  }

  static Phrase call(String function, List<Phrase> arguments) {
    return atom(function + "(" + list(arguments) + ")");
  }

  static String list(List<Phrase> elements) {
    return elements.stream().map(Phrase::text).collect(Collectors.joining(", "));
  }

  static Phrase joined(Binding binding, String operator, List<Phrase> operands) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    StringJoiner text = new StringJoiner(" " + operator + " ");
    operands.forEach(operand -> text.add(operand.inside(binding)));
    return new Phrase(binding, text.toString());
  }

  static Phrase infix(Binding binding, Phrase left, String operator, Phrase right) {
    return joined(binding, operator, List.of(left, right));
  }

  Phrase prefixed(String operator) {
    return new Phrase(Binding.PREFIX, operator + inside(Binding.PREFIX));
  }

  /** The text as an operand. A conjunction in a disjunction gets brackets for the reader's sake. */
  String inside(Binding outer) {
    boolean bare =
        binding.compareTo(outer) > 0
            && !(binding == Binding.CONJUNCTION && outer == Binding.DISJUNCTION);
    return bare ? text : "(" + text + ")";
  }
}
