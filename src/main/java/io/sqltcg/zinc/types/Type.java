package io.sqltcg.zinc.types;

import java.util.List;

/**
 * The type of an expression.
 *
 * @param indexes the type of each of an array's indexes; none for a scalar or a set
 */
public record Type(Base base, boolean variable, boolean optional, boolean set, List<Base> indexes) {
  public static Type fixed(Base base) {
    return new Type(base, false, false, false, List.of());
  }

  public boolean isArray() {
    return !indexes.isEmpty();
  }

  /** The type of an array's elements; any other type itself. */
  public Type element() {
    return new Type(base, variable, optional, set, List.of());
  }

  /** Whether this is a single plain Boolean, fixed or not. */
  public boolean isBoolean() {
    return base == Base.Primitive.BOOL && !optional && !set && !isArray();
  }
}
