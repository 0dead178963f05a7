package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.types.Declaration;
import org.jspecify.annotations.Nullable;

/** The local names in force, innermost first. */
record Scope(@Nullable Declaration name, Value value, @Nullable Scope outer) {
  static final Scope EMPTY = new Scope(null, Value.NOTHING, null);

  Scope with(Declaration declaration, Value bound) {
    return new Scope(declaration, bound, this);
  }

  /** Null for a global. */
  @Nullable Value find(Declaration declaration) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (declaration.equals(scope.name)) {
        return scope.value;
      }
    }
    return null;
  }
}
