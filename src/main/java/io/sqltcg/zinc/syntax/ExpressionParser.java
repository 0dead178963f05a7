package io.sqltcg.zinc.syntax;

import io.sqltcg.zinc.syntax.Token.Kind;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads expressions by precedence climbing. */
final class ExpressionParser {
  private final Cursor cursor;
  private final Parser items;
  private final CollectionParser collections;

  /** Whether a {@code ++} belongs to the declaration of an extended type around the expression. */
  private boolean inExtension;

  ExpressionParser(Cursor cursor, Parser items) {
    this.cursor = cursor;
    this.items = items;
    this.collections = new CollectionParser(cursor, this);
  }

  Expr expression() {
    boolean outer = inExtension;
    inExtension = false;
    Expr expression = binary(Precedence.LOOSEST);
    inExtension = outer;
    return expression;
  }

  /** The set that an extended type is based on, which ends in front of {@code ++}. */
  Expr extendedBase() {
    inExtension = true;
    Expr base = binary(Precedence.LOOSEST);
    inExtension = false;
    return base;
  }

  List<Expr> annotations() {
    List<Expr> annotations = new ArrayList<>();
    while (cursor.accept("::")) {
      cursor.requireShortChain(annotations.size());
      int start = cursor.start();
      annotations.add(
          cursor.accept("output") ? new Expr.Name("output", cursor.since(start)) : postfix());
    }
    return annotations;
  }

  private Expr binary(Precedence loosest) {
    cursor.descend();
    int start = cursor.start();
    Expr left = prefix();
    Precedence previous = null;
    int links = 0;
    for (Precedence level = infix();
        level != null && !level.isLooserThan(loosest);
        level = infix()) {
      if (level == previous && !level.chains()) {
        throw cursor.error(cursor.peek().describe() + " cannot be chained; add brackets");
      }
      cursor.requireShortChain(++links);
      left = operation(left, level, start);
      previous = level;
    }
    cursor.ascend();
    return left;
  }

  private @Nullable Precedence infix() {
    if (atPredefined()) {
      Precedence level = Precedence.of(cursor.peek(2).text());
      return level == null ? Precedence.BACKQUOTE : level;
    }
    if (!cursor.at(Kind.SYMBOL) || (inExtension && cursor.at("++"))) {
      return null;
    }
    return cursor.at("`") ? Precedence.BACKQUOTE : Precedence.of(cursor.peek().text());
  }

  private Expr operation(Expr left, Precedence level, int start) {
    if (atPredefined()) {
      String name = predefinedName();
      return new Expr.Predefined(name, List.of(left, binary(level.tighter())), cursor.since(start));
    }
    if (cursor.accept("`")) {
      String name = cursor.name();
      cursor.expect("`");
      return new Expr.Call(name, List.of(left, binary(level.tighter())), cursor.since(start));
    }
    String operator = cursor.next().text();
    Expr right = level == Precedence.RANGE && atOpenEnd() ? openEnd() : binary(level.tighter());
    return new Expr.Binary(operator, left, right, cursor.since(start));
  }

  private boolean atOpenEnd() {
    return cursor.at(",") || cursor.at("]") || cursor.at(":") || cursor.at(")");
  }

  /** The end that a range leaves out, as in {@code a[2.., ..]}, is read as {@code _}. */
  private Expr openEnd() {
    return new Expr.Anonymous(cursor.since(cursor.start()));
  }

  private boolean atPredefined() {
    return (cursor.peek().isWord("prdf") || cursor.peek().isWord("predef"))
        && cursor.peek(1).is("(")
        && cursor.peek(3).is(")");
  }

  private String predefinedName() {
    cursor.next();
    cursor.expect("(");
    String name = items.operationName();
    cursor.expect(")");
    return name;
  }

  private Expr prefix() {
    int start = cursor.start();
    if (cursor.at("not") || cursor.at("-") || cursor.at("+")) {
      String operator = cursor.next().text();
      return new Expr.Unary(operator, binary(Precedence.PREFIX), cursor.since(start));
    }
    if (cursor.at(Kind.SYMBOL) && Precedence.of(cursor.peek().text()) == Precedence.RANGE) {
      return operation(openEnd(), Precedence.RANGE, start);
    }
    Expr operand = postfix();
    for (Expr annotation : annotations()) {
      operand = new Expr.Annotated(operand, annotation, cursor.since(start));
    }
    return operand;
  }

  private Expr postfix() {
    int start = cursor.start();
    Expr operand = atom();
    for (int links = 1; cursor.accept("["); links++) {
      cursor.requireShortChain(links);
      operand = new Expr.Access(operand, list("]"), cursor.since(start));
    }
    if (cursor.at(".")) {
      throw cursor.error("unexpected `.`; tuples and records are not supported");
    }
    return operand;
  }

  private List<Expr> list(String closing) {
    return cursor.listUntil(closing, this::expression);
  }

  Expr atom() {
    int start = cursor.start();
    return switch (cursor.peek().kind()) {
      case INTEGER ->
          new Expr.IntLiteral(new BigInteger(cursor.next().text()), cursor.since(start));
      case FLOAT -> {
        double value = Double.parseDouble(cursor.peek().text());
        if (Double.isInfinite(value)) {
          throw cursor.error("this number is too large for a float");
        }
        cursor.next();
        yield new Expr.FloatLiteral(value, cursor.since(start));
      }
      case STRING, STRING_PART -> string(start);
      case NAME -> atPredefined() ? predefinedCall(start) : named(cursor.name(), start);
      case SYMBOL -> marked(start);
      case RESUME, END -> throw cursor.expected("an expression");
    };
  }

  private Expr marked(int start) {
    return switch (cursor.peek().text()) {
      case "true", "false" -> new Expr.BoolLiteral(cursor.next().is("true"), cursor.since(start));
      case "<>" -> new Expr.Absent(cursor.since(cursor.next().start()));
      case "_" -> {
        cursor.next();
        yield cursor.at("(") ? named("_", start) : new Expr.Anonymous(cursor.since(start));
      }
      case "(" -> {
        cursor.next();
        Expr inner = expression();
        if (cursor.at(",")) {
          throw cursor.error("expected `)`, but found `,`; tuples are not supported");
        }
        cursor.expect(")");
        yield inner;
      }
      case "[" -> collections.array();
      case "[|" -> collections.table();
      case "{" -> collections.set();
      case "if" -> conditional(start);
      case "let" -> let(start);
      case "case" -> selection(start);
      default -> throw cursor.expected("an expression");
    };
  }

  private Expr predefinedCall(int start) {
    String name = predefinedName();
    List<Expr> arguments = cursor.accept("(") ? list(")") : List.of(binary(Precedence.PREFIX));
    return new Expr.Predefined(name, arguments, cursor.since(start));
  }

  private Expr named(String name, int start) {
    if (acceptInverse()) {
      return named(name + "^-1", start);
    }
    if (!cursor.accept("(")) {
      return new Expr.Name(name, cursor.since(start));
    }
    if (!collections.atGenerators()) {
      return new Expr.Call(name, list(")"), cursor.since(start));
    }
    List<Expr.Generator> generators = collections.generators(")");
    cursor.expect("(");
    Expr body = expression();
    cursor.expect(")");
    return new Expr.GeneratorCall(name, generators, body, cursor.since(start));
  }

  /** The {@code ^-1} between a constructor and its argument. */
  private boolean acceptInverse() {
    if (cursor.at("^")
        && cursor.peek(1).is("-")
        && cursor.peek(2).text().equals("1")
        && cursor.peek(3).is("(")) {
      cursor.next();
      cursor.next();
      cursor.next();
      return true;
    }
    return cursor.accept("⁻¹");
  }

  private Expr string(int start) {
    List<Expr> parts = new ArrayList<>();
    while (true) {
      Token piece = cursor.next();
      parts.add(new Expr.StringLiteral(piece.text(), cursor.since(piece.start())));
      if (piece.kind() == Kind.STRING) {
        break;
      }
      Expr shown = expression();
      parts.add(new Expr.Call("show", List.of(shown), shown.location()));
      if (!cursor.at(Kind.RESUME)) {
        throw cursor.expected("`)`");
      }
      cursor.next();
    }
    Expr whole = parts.get(0);
    for (Expr part : parts.subList(1, parts.size())) {
      if (!(part instanceof Expr.StringLiteral literal && literal.value().isEmpty())) {
        boolean first = whole instanceof Expr.StringLiteral head && head.value().isEmpty();
        whole = first ? part : new Expr.Binary("++", whole, part, cursor.since(start));
      }
    }
    return whole;
  }

  private Expr conditional(int start) {
    Deque<Expr.Arm> branches = new ArrayDeque<>();
    cursor.next();
    do {
      Expr condition = expression();
      cursor.expect("then");
      branches.push(new Expr.Arm(condition, expression()));
    } while (cursor.accept("elseif"));
    Optional<Expr> rest = cursor.accept("else") ? Optional.of(expression()) : Optional.empty();
    cursor.expect("endif");
    for (Expr.Arm branch : branches) {
      rest = Optional.of(new Expr.If(branch.pattern(), branch.body(), rest, cursor.since(start)));
    }
    return rest.orElseThrow();
  }

  private Expr let(int start) {
    cursor.next();
    cursor.expect("{");
    List<Item> locals = new ArrayList<>();
    while (!cursor.accept("}")) {
      locals.add(items.local());
      if (!cursor.accept(";") && !cursor.accept(",") && !cursor.at("}")) {
        throw cursor.expected("`;`, `,` or `}`");
      }
    }
    cursor.expect("in");
    return new Expr.Let(locals, expression(), cursor.since(start));
  }

  private Expr selection(int start) {
    cursor.next();
    Expr subject = expression();
    cursor.expect("of");
    List<Expr.Arm> arms = new ArrayList<>();
    do {
      Expr pattern = expression();
      if (!cursor.accept("=>")) {
        cursor.expect("-->");
      }
      arms.add(new Expr.Arm(pattern, expression()));
      if (!cursor.accept(";") && !cursor.accept(",") && !cursor.peek().isWord("endcase")) {
        throw cursor.expected("`;` or `endcase`");
      }
    } while (!cursor.peek().isWord("endcase"));
    cursor.next();
    return new Expr.Case(subject, arms, cursor.since(start));
  }
}
