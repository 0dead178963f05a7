package io.sqltcg.zinc.syntax;

import java.util.List;
import java.util.Set;

/**
 * A type as it is written, such as {@code array[1..n] of var opt 1..3}.
 *
 * @param indexes an array's index sets, where {@code int} is a name; none for a scalar
 * @param base a type's name such as {@code int}, {@code intN} or {@code $T}; a set of values; or a
 *     union type called with its level
 */
public record TypeInst(
    List<Expr> indexes, boolean variable, boolean optional, boolean set, Expr base) {
  /** The keywords that name a type. {@code any $T} is the prefix operator {@code any}. */
  static final Set<String> KEYWORDS = Set.of("ann", "any", "bool", "float", "int", "string");
}
