package io.sqltcg.zinc.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How tightly operators bind, from the loosest to the tightest. */
enum Precedence {
  /** Also that of {@code let}, whose body runs as far as it can. */
  LOOSEST,
  EQUIVALENCE,
  IMPLICATION,
  DISJUNCTION,
  CONJUNCTION,
  COMPARISON,
  MEMBERSHIP,
  SET,
  RANGE,
  SUM,
  PRODUCT,
  POWER,
  PREFIX,
  CONCATENATION,
  DEFAULT,
  BACKQUOTE,
  ANNOTATION,
  ATOM;

  private static final List<Precedence> ALL = List.of(values());

  /** The precedence of an infix operator, or null for any other text. */
  static @Nullable Precedence of(String operator) {
    return switch (operator) {
      case "<->" -> EQUIVALENCE;
      case "->", "<-" -> IMPLICATION;
      case "\\/", "xor" -> DISJUNCTION;
      case "/\\" -> CONJUNCTION;
      case "=", "==", "!=", "<", "<=", ">", ">=", "~=", "~!=" -> COMPARISON;
      case "in", "subset", "superset" -> MEMBERSHIP;
      case "union", "diff", "symdiff", "intersect" -> SET;
      case "..", "<..", "..<", "<..<" -> RANGE;
      case "+", "-", "~+", "~-" -> SUM;
      case "*", "/", "div", "mod", "~*", "~/", "~div" -> PRODUCT;
      case "^" -> POWER;
      case "++" -> CONCATENATION;
      case "default" -> DEFAULT;
      default -> null;
    };
  }

  Precedence tighter() {
    return ALL.get(ALL.indexOf(this) + 1);
  }

  boolean isLooserThan(Precedence other) {
    return compareTo(other) < 0;
  }

  /** Whether operators of this level group to the left; the others cannot follow each other. */
  boolean chains() {
    return this != COMPARISON && this != MEMBERSHIP && this != RANGE;
  }
}
