package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Assignment;
import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Text;
import io.sqltcg.zinc.syntax.Identifiers;
import io.sqltcg.zinc.syntax.ModelException;
import io.sqltcg.zinc.types.Declaration;
import io.sqltcg.zinc.types.Program;
import io.sqltcg.zinc.types.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a program prints for a solution.
 *
 * <p>The output items are evaluated once, before solving, into a text over terms. An item that
 * needs more of the solution than such a text can say is evaluated anew for each solution instead.
 */
final class Output {
  private final Program program;
  private final Evaluator evaluator;
  private final Supplier<Text> symbolic;
  private final boolean needsSolution;

  /** What it takes for the symbolic text to be defined. */
  private final List<Term> conditions = new ArrayList<>();

  Output(Program program, Evaluator evaluator) {
    this.program = program;
    this.evaluator = evaluator;
    Supplier<Text> outcome;
    boolean failed = false;
    try {
      evaluator.enterOutput();
      Text text = evaluate(evaluator, conditions);
      outcome = () -> text;
    } catch (ModelException failure) {
      failed = true;
      outcome =
          () -> {
            throw failure;
          };
    }
    this.symbolic = outcome;
    // The columns of the default output are as wide as the values of each solution.
    this.needsSolution = failed || program.outputs().isEmpty();
  }

  Text text() {
    return symbolic.get();
  }

  String show(Assignment solution) {
    StringBuilder out = new StringBuilder();
    boolean anew = needsSolution || !conditions.stream().allMatch(solution::holds);
    Texts.write(anew ? evaluate(solved(solution), new ArrayList<>()) : text(), solution, out);
    return out.toString();
  }

  private Evaluator solved(Assignment solution) {
    return new Evaluator(
        evaluator.terms,
        evaluator.semantics(),
        () -> {},
        declaration ->
            Optional.of(Values.under(solution, evaluator.declarations.global(declaration))));
  }

  private Text evaluate(Evaluator with, List<Term> guards) {
    if (program.outputs().isEmpty()) {
      return Texts.sequence(
          program.shown().stream().map(declaration -> assignment(with, declaration)).toList());
    }
    List<Text> parts = new ArrayList<>();
    for (Typed item : program.outputs()) {
      int mark = with.guards.mark();
      parts.add(
          Texts.join(
              with.terms, Texts.EMPTY, ((Value.Array) with.operand(item, Context.TOP)).elements()));
      Term defined = with.guards.release(mark);
      guards.add(defined);
      if (defined.equals(Constant.FALSE)) {
        throw with.guards
            .takeFailure()
            .orElseGet(() -> new ModelException(item.location(), "the output is undefined"));
      }
    }
    return Texts.sequence(parts);
  }

  /** A line that can be read back as data. */
  private static Text assignment(Evaluator with, Declaration declaration) {
    return Texts.sequence(
        List.of(
            new Text.Literal(Identifiers.quoteIfNeeded(declaration.name()) + " = "),
            new Listing(with).data(with.declarations.global(declaration), declaration.type()),
            new Text.Literal(";\n")));
  }
}
