package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Assignment;
import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Text;
import io.sqltcg.zinc.syntax.ModelException;
import io.sqltcg.zinc.types.Declaration;
import io.sqltcg.zinc.types.Program;
import io.sqltcg.zinc.types.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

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

  Output(Program program, Evaluator evaluator) {
    this.program = program;
    this.evaluator = evaluator;
    Supplier<Text> outcome;
    boolean failed = false;
    try {
      Text text = evaluate(evaluator);
      outcome = () -> text;
    } catch (ModelException failure) {
      failed = true;
      outcome =
          () -> {
            throw failure;
          };
    }
    this.symbolic = outcome;
    this.needsSolution = failed;
  }

  Text text() {
    return symbolic.get();
  }

  String show(Assignment solution) {
    StringBuilder out = new StringBuilder();
    Texts.write(needsSolution ? evaluate(solved(solution)) : text(), solution, out);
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

  private Text evaluate(Evaluator with) {
    if (program.outputs().isEmpty()) {
      return Texts.sequence(
          program.declarations().stream()
              .filter(declaration -> declaration.details().value().isEmpty())
              .map(declaration -> assignment(with, declaration))
              .toList());
    }
    List<Text> parts = new ArrayList<>();
    for (Typed item : program.outputs()) {
      int mark = with.guards.mark();
      parts.add(
          Texts.join(
              with.terms, Texts.EMPTY, ((Value.Array) with.operand(item, Context.TOP)).elements()));
      if (with.guards.release(mark).equals(Constant.FALSE)) {
        throw with.guards
            .takeFailure()
            .orElseGet(() -> new ModelException(item.location(), "the output is undefined"));
      }
    }
    return Texts.sequence(parts);
  }

  /** A line that can be read back as data. */
  private static Text assignment(Evaluator with, Declaration declaration) {
    Value value = with.declarations.global(declaration);
    String open = "";
    if (value instanceof Value.Array array
        && (array.indexes().size() > 1 || array.indexes().get(0).first() != 1)) {
      open =
          "array"
              + array.indexes().size()
              + "d("
              + array.indexes().stream()
                  .map(range -> range.first() + ".." + range.last() + ", ")
                  .collect(Collectors.joining());
    }
    return Texts.sequence(
        List.of(
            new Text.Literal(declaration.name() + " = " + open),
            new Shows(with).show(value, declaration.type()),
            new Text.Literal(open.isEmpty() ? ";\n" : ");\n")));
  }
}
