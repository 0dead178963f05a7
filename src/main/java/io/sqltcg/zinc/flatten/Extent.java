package io.sqltcg.zinc.flatten;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a declaration says of each of its values, besides their type.
 *
 * @param domain the set that holds each value, or each member of it
 * @param level the greatest height of a term of a union type
 */
record Extent(Optional<Value> domain, OptionalInt level) {
  static final Extent OPEN = of(Optional.empty());

  static Extent of(Optional<Value> domain) {
    return new Extent(domain, OptionalInt.empty());
  }

  /** The same, for a field of a term of at most this level. */
  Extent below(int ownerLevel) {
    return new Extent(domain, OptionalInt.of(Math.min(ownerLevel - 1, level.orElse(ownerLevel))));
  }
}
