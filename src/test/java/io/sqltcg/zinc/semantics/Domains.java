package io.sqltcg.zinc.semantics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The types and variables of the random models, as text and as values. */
final class Domains {
  static final String PLAIN =
      """
      array[0..2] of int: weights = array1d(0..2, [2, -1, 0]);
      function var int: ratio(var int: a, var int: b) = a div b;
      """;

  static final String STARRED =
      """
      extended level = [low] ++ (0..1) ++ [top];
      function var level: '+'(var level: a, var level: b) =
        if eq(a, low) \\/ eq(b, low) then low
        elseif sv([a, b]) /\\ (a prdf(+) b) <= 1 then a prdf(+) b else top endif;
      extended answer = bool ++ [maybe];
      function var answer: below(var level: a, var level: b) =
        let { var answer: r;
              constraint if sv([a, b]) then eq(r, a prdf(<) b) else eq(r, maybe) endif } in r;
      enum tree = {nil, leaf(level), link(bool, tree)};
      function var int: height(var tree: t) =
        case t of nil --> 0; leaf(v) --> 1; link(b, rest) --> 1 + height(rest); endcase;
      enum chain = {last(-1..1), step(-1..1, chain)};
      predicate has(var chain: c, var int: n) =
        case c of last(v) --> v = n; step(v, rest) --> v = n \\/ has(rest, n); endcase;
      predicate peak(var chain: c, var int: n) =
        case c of last(v) --> n = v;
          step(v, rest) --> let { var -1..0: m } in peak(rest, m) /\\ n = max(v, m); endcase;
      """;

  /** An optional integer. */
  record Option(OptionalInt value) {
    static final Option ABSENT = new Option(OptionalInt.empty());

    static Option of(int value) {
      return new Option(OptionalInt.of(value));
    }

    boolean occurs() {
      return value.isPresent();
    }

    int or(int otherwise) {
      return value.orElse(otherwise);
    }

    @Override
    public String toString() {
      return occurs() ? Integer.toString(or(0)) : "<>";
    }
  }

  /** The extended integer, in its order. */
  enum Level {
    LOW,
    ZERO,
    ONE,
    TOP;

    static Level of(int value) {
      return values()[value + 1];
    }

    Optional<Integer> standard() {
      return this == LOW || this == TOP ? Optional.empty() : Optional.of(this == ONE ? 1 : 0);
    }

    Level plus(Level other) {
      if (this == LOW || other == LOW) {
        return LOW;
      }
      return this == ZERO ? other : other == ZERO ? this : TOP;
    }

    @Override
    public String toString() {
      return standard().map(String::valueOf).orElse(name().toLowerCase(Locale.ROOT));
    }
  }

  /** The union type. */
  sealed interface Tree {
    default int height() {
      return this instanceof Link link ? 1 + link.rest().height() : this instanceof Leaf ? 1 : 0;
    }
  }

  record Nil() implements Tree {
    @Override
    public String toString() {
      return "nil";
    }
  }

  record Leaf(Level value) implements Tree {
    @Override
    public String toString() {
      return "leaf(" + value + ")";
    }
  }

  record Link(boolean mark, Tree rest) implements Tree {
    @Override
    public String toString() {
      return "link(" + mark + "," + rest + ")";
    }
  }

  /** A list of numbers that is never empty. */
  record Chain(List<Integer> numbers) {
    /** Whether this is the greatest number, and none after the first is above zero. */
    boolean peaksAt(int number) {
      return Collections.max(numbers) == number
          && numbers.stream().skip(1).allMatch(each -> each <= 0);
    }

    @Override
    public String toString() {
      return numbers.size() == 1
          ? "last(" + numbers.get(0) + ")"
          : "step(" + numbers.get(0) + "," + new Chain(numbers.subList(1, numbers.size())) + ")";
    }
  }

  /** A decision variable. */
  record Unknown(String name, String type, List<?> values) {}

  static final List<Unknown> VARIABLES =
      List.of(
          new Unknown("x", "-1..2", List.of(-1, 0, 1, 2)),
          new Unknown("y", "{-2, 0, 3}", List.of(-2, 0, 3)),
          new Unknown("p", "bool", List.of(false, true)),
          new Unknown("o", "opt 0..1", List.of(Option.ABSENT, Option.of(0), Option.of(1))),
          new Unknown("e", "level", List.of(Level.values())),
          new Unknown("t", "tree(2)", trees(2)),
          new Unknown("c", "chain(3)", chains(3)));

  private Domains() {}

  private static List<Chain> chains(int length) {
    List<Chain> all = new ArrayList<>();
    for (int first = -1; first <= 1 && length > 0; first++) {
      all.add(new Chain(List.of(first)));
      for (Chain rest : chains(length - 1)) {
        all.add(new Chain(Stream.concat(Stream.of(first), rest.numbers().stream()).toList()));
      }
    }
    return all;
  }

  private static List<Tree> trees(int height) {
    List<Tree> all = new ArrayList<>(List.of(new Nil()));
    if (height > 0) {
      Arrays.stream(Level.values()).map(Leaf::new).forEach(all::add);
      for (Tree rest : trees(height - 1)) {
        all.addAll(List.of(new Link(false, rest), new Link(true, rest)));
      }
    }
    return all;
  }
}
