package io.sqltcg.zinc.semantics;

import io.sqltcg.zinc.flatten.Undefinedness;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * An expression as text, with its meaning as a function of the variables' values.
 *
 * <p>The meaning is written from the definitions of the language and uses none of the translator.
 * Undefined is an empty result.
 */
record Formula<T>(String text, Function<World, Optional<T>> meaning) {
  /** The treatment of undefinedness, and a value for each name in scope. */
  record World(Undefinedness semantics, Map<String, Object> values) {
    World with(String name, Object value) {
      Map<String, Object> more = new HashMap<>(values);
      more.put(name, value);
      return new World(semantics, more);
    }
  }

  static <T> Formula<T> constant(String text, T value) {
    return new Formula<>(text, world -> Optional.of(value));
  }

  static <T> Formula<T> name(String name, Class<T> type) {
    return new Formula<>(name, world -> Optional.of(type.cast(world.values().get(name))));
  }

  Optional<T> in(World world) {
    return meaning.apply(world);
  }

  /** An operation that is undefined when this operand is, and where it gives nothing. */
  <R> Formula<R> partial(String pattern, Function<T, Optional<R>> operation) {
    return new Formula<>(pattern.formatted(text), world -> in(world).flatMap(operation));
  }

  <R> Formula<R> total(String pattern, Function<T, R> operation) {
    return partial(pattern, operation.andThen(Optional::of));
  }

  <U, R> Formula<R> partial(
      String pattern, Formula<U> other, BiFunction<T, U, Optional<R>> operation) {
    return new Formula<>(
        pattern.formatted(text, other.text),
        world ->
            in(world).flatMap(one -> other.in(world).flatMap(two -> operation.apply(one, two))));
  }

  <U, R> Formula<R> total(String pattern, Formula<U> other, BiFunction<T, U, R> operation) {
    return partial(pattern, other, operation.andThen(Optional::of));
  }

  /** Only the branch that is taken has to be defined. */
  static <T> Formula<T> conditional(
      Formula<Boolean> condition, Formula<T> then, Formula<T> otherwise) {
    return new Formula<>(
        "if %s then %s else %s endif".formatted(condition.text, then.text, otherwise.text),
        world -> condition.in(world).flatMap(holds -> (holds ? then : otherwise).in(world)));
  }

  /** Under the relational semantics an undefined Boolean is false. */
  static Formula<Boolean> settled(Formula<Boolean> truth) {
    return new Formula<>(
        truth.text,
        world ->
            truth
                .in(world)
                .or(
                    () ->
                        Optional.of(false)
                            .filter(unused -> world.semantics() == Undefinedness.RELATIONAL)));
  }

  /** A conjunction, which false decides, or a disjunction, which true does. */
  static Optional<Boolean> connect(boolean deciding, List<Optional<Boolean>> parts, World world) {
    boolean undefined = parts.contains(Optional.empty());
    if (parts.contains(Optional.of(deciding))
        && !(undefined && world.semantics() == Undefinedness.STRICT)) {
      return Optional.of(deciding);
    }
    return undefined ? Optional.empty() : Optional.of(!deciding);
  }
}
