package io.sqltcg.zinc.syntax;

import static io.sqltcg.zinc.syntax.Layout.SPACE;
import static io.sqltcg.zinc.syntax.Layout.bracket;
import static io.sqltcg.zinc.syntax.Layout.group;
import static io.sqltcg.zinc.syntax.Layout.indent;
import static io.sqltcg.zinc.syntax.Layout.join;
import static io.sqltcg.zinc.syntax.Layout.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Lays out expressions, with brackets only where precedence calls for them. */
final class ExpressionPrinter {
  /** Lists of items up to this long share lines; longer ones get a line each. */
  private static final int SHORT_ITEM = 24;

  private ExpressionPrinter() {}

  static Layout layout(Expr expression) {
    return layout(expression, Precedence.LOOSEST);
  }

  static Layout layout(Expr expression, Precedence loosest) {
    Layout bare = bare(expression);
    return precedence(expression).isLooserThan(loosest)
        ? Layout.of(text("("), indent(bare), text(")"))
        : bare;
  }

  static String binder(String name) {
    return name.equals("_") ? name : Identifiers.quoteIfNeeded(name);
  }

  private static Precedence precedence(Expr expression) {
    Precedence infix = null;
    if (expression instanceof Expr.Binary binary) {
      infix = Precedence.of(binary.operator());
    } else if (expression instanceof Expr.Predefined call && call.arguments().size() == 2) {
      infix = Precedence.of(call.name());
    } else if (expression instanceof Expr.Let) {
      return Precedence.LOOSEST;
    } else if (expression instanceof Expr.Annotated) {
      return Precedence.ANNOTATION;
    } else if (expression instanceof Expr.Unary
        || (expression instanceof Expr.IntLiteral integer && integer.value().signum() < 0)
        || (expression instanceof Expr.FloatLiteral real && real.value() < 0)) {
      return Precedence.PREFIX;
    }
    return infix == null ? Precedence.ATOM : infix;
  }

  private static Layout bare(Expr expression) {
    if (expression instanceof Expr.Binary binary) {
      return chain(binary);
    } else if (expression instanceof Expr.Unary unary) {
      return Layout.of(
          text(unary.operator().equals("not") ? "not " : unary.operator()),
          layout(unary.operand(), Precedence.ATOM));
    } else if (expression instanceof Expr.Call call) {
      return call(binder(call.name()), call.arguments());
    } else if (expression instanceof Expr.Predefined call) {
      return predefined(call);
    } else if (expression instanceof Expr.Access access) {
      return Layout.of(layout(access.array(), Precedence.ATOM), list("[", access.indexes(), "]"));
    } else if (expression instanceof Expr.If conditional) {
      return conditional(conditional);
    } else if (expression instanceof Expr.Let let) {
      List<Layout> locals = let.items().stream().map(SyntaxPrinter::item).toList();
      Layout head = group(text("let {"), indent(SPACE, join(locals, ";", SPACE)), SPACE, text("}"));
      return group(head, text(" in"), SPACE, layout(let.body()));
    } else if (expression instanceof Expr.Case selection) {
      return selection(selection);
    } else if (expression instanceof Expr.Annotated annotated) {
      return Layout.of(
          layout(annotated.expression(), Precedence.ANNOTATION),
          text(" :: "),
          layout(annotated.annotation(), Precedence.ATOM));
    }
    return collection(expression);
  }

  private static Layout collection(Expr expression) {
    if (expression instanceof Expr.ArrayLiteral array) {
      return list("[", array.elements(), "]");
    } else if (expression instanceof Expr.SetLiteral set) {
      return list("{", set.elements(), "}");
    } else if (expression instanceof Expr.TableLiteral table) {
      List<Layout> rows = table.rows().stream().map(row -> group(items(row))).toList();
      return group(text("[|"), indent(SPACE, join(rows, " |", SPACE)), text(" |]"));
    } else if (expression instanceof Expr.Comprehension each) {
      Layout content =
          Layout.of(layout(each.body()), SPACE, text("| "), generators(each.generators()));
      return each.set() ? bracket("{", content, "}") : bracket("[", content, "]");
    } else if (expression instanceof Expr.GeneratorCall call) {
      return Layout.of(
          text(binder(call.name()) + "("),
          generators(call.generators()),
          bracket(")(", layout(call.body()), ")"));
    }
    return text(leaf(expression));
  }

  private static String leaf(Expr expression) {
    if (expression instanceof Expr.IntLiteral integer) {
      return integer.value().toString();
    } else if (expression instanceof Expr.FloatLiteral real) {
      return Double.toString(real.value());
    } else if (expression instanceof Expr.BoolLiteral truth) {
      return Boolean.toString(truth.value());
    } else if (expression instanceof Expr.StringLiteral string) {
      return SyntaxPrinter.quote(string.value());
    } else if (expression instanceof Expr.Name name) {
      return Identifiers.quoteIfNeeded(name.name());
    }
    return expression instanceof Expr.Absent ? "<>" : "_";
  }

  /** Operators of one level break together, each at the start of a line. */
  private static Layout chain(Expr.Binary binary) {
    Precedence level = precedence(binary);
    if (level == Precedence.ATOM) {
      return call(binder(binary.operator()), List.of(binary.left(), binary.right()));
    }
    if (level == Precedence.RANGE) {
      return Layout.of(
          layout(binary.left(), level.tighter()),
          text(binary.operator()),
          layout(binary.right(), level.tighter()));
    }
    Deque<Layout> links = new ArrayDeque<>();
    Expr rest = binary;
    while (rest instanceof Expr.Binary link
        && precedence(link) == level
        && (links.isEmpty() || level.chains())) {
      links.push(Layout.of(text(link.operator() + " "), layout(link.right(), level.tighter())));
      rest = link.left();
    }
    links.push(layout(rest, level.chains() ? level : level.tighter()));
    return group(
        join(List.copyOf(links), "", level == Precedence.CONCATENATION ? Layout.FILL : SPACE));
  }

  private static Layout predefined(Expr.Predefined call) {
    Precedence level = precedence(call);
    boolean operator = Precedence.of(call.name()) != null || call.name().equals("not");
    String name = "prdf(" + (operator ? call.name() : binder(call.name())) + ")";
    if (level == Precedence.ATOM) {
      return call(name, call.arguments());
    }
    return group(
        layout(call.arguments().get(0), level.tighter()),
        SPACE,
        text(name + " "),
        layout(call.arguments().get(1), level.tighter()));
  }

  private static Layout call(String name, List<Expr> arguments) {
    return arguments.size() == 1 && arguments.get(0) instanceof Expr.ArrayLiteral array
        ? list(name + "([", array.elements(), "])")
        : list(name + "(", arguments, ")");
  }

  private static Layout list(String opening, List<Expr> elements, String closing) {
    Layout content = items(elements);
    return content.width() <= SHORT_ITEM / 2
        ? text(opening + content.render() + closing)
        : bracket(opening, content, closing);
  }

  private static Layout items(List<Expr> elements) {
    List<Layout> items = new ArrayList<>();
    boolean allShort = true;
    for (Expr element : elements) {
      Layout item = layout(element);
      items.add(item);
      allShort &= item.width() <= SHORT_ITEM;
    }
    return join(items, ",", allShort ? Layout.FILL : SPACE);
  }

  private static Layout generators(List<Expr.Generator> generators) {
    List<Layout> parts = new ArrayList<>();
    for (Expr.Generator generator : generators) {
      String names =
          generator.names().stream()
              .map(ExpressionPrinter::binder)
              .collect(Collectors.joining(", "));
      Layout part =
          Layout.of(
              text(names + (generator.assignment() ? " = " : " in ")), layout(generator.source()));
      parts.add(
          generator
              .where()
              .map(where -> group(part, SPACE, text("where "), layout(where)))
              .orElse(part));
    }
    return group(indent(indent(join(parts, ",", SPACE))));
  }

  private static Layout conditional(Expr.If first) {
    List<Layout> parts = new ArrayList<>();
    Optional<Expr> rest = Optional.of(first);
    while (rest.isPresent() && rest.get() instanceof Expr.If branch) {
      Layout head =
          Layout.of(text(parts.isEmpty() ? "if " : "elseif "), indent(layout(branch.condition())));
      parts.add(group(head, text(" then"), indent(SPACE, layout(branch.then()))));
      rest = branch.otherwise();
    }
    rest.ifPresent(otherwise -> parts.add(group(text("else"), indent(SPACE, layout(otherwise)))));
    parts.add(text("endif"));
    return group(join(parts, "", SPACE));
  }

  private static Layout selection(Expr.Case selection) {
    List<Layout> arms = new ArrayList<>();
    for (Expr.Arm arm : selection.arms()) {
      arms.add(group(layout(arm.pattern()), text(" -->"), indent(SPACE, layout(arm.body()))));
    }
    return group(
        text("case "),
        layout(selection.subject()),
        text(" of"),
        indent(SPACE, join(arms, ";", SPACE), text(";")),
        SPACE,
        text("endcase"));
  }
}
