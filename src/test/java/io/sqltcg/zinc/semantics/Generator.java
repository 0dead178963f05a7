package io.sqltcg.zinc.semantics;

import io.sqltcg.zinc.semantics.Domains.Chain;
import io.sqltcg.zinc.semantics.Domains.Leaf;
import io.sqltcg.zinc.semantics.Domains.Level;
import io.sqltcg.zinc.semantics.Domains.Link;
import io.sqltcg.zinc.semantics.Domains.Nil;
import io.sqltcg.zinc.semantics.Domains.Option;
import io.sqltcg.zinc.semantics.Domains.Tree;
import io.sqltcg.zinc.semantics.Formula.World;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Draws random expressions of each type, to a given depth. */
final class Generator {
  private static final List<Integer> WEIGHTS = List.of(2, -1, 0);

  private final Random random;
  private final boolean starred;
  private final Deque<String> locals = new ArrayDeque<>();
  private int names;

  /** Without {@code starred}, only standard MiniZinc is drawn. */
  Generator(Random random, boolean starred) {
    this.random = random;
    this.starred = starred;
  }

  /** A whole constraint. Only near the top may it have a local variable without a value. */
  Formula<Boolean> constraint(int depth) {
    return switch (random.nextInt(starred ? 8 : 7)) {
      case 0 -> Formula.settled(existential(depth - 1));
      case 7 ->
          Formula.conditional(
              truth(depth - 1),
              Formula.settled(
                  Formula.name("c", Chain.class)
                      .total("peak(%s, %s)", number(depth - 1), Chain::peaksAt)),
              truth(0));
      default -> truth(depth);
    };
  }

  private Formula<Boolean> existential(int depth) {
    String name = "i" + ++names;
    Formula<Boolean> equation =
        Formula.settled(
            number(depth).total("(%s = %s)", Formula.name(name, Integer.class), Integer::equals));
    Formula<Boolean> rest = inScope(name, () -> truth(depth));
    Predicate<World> both =
        world -> equation.in(world).orElse(false) && rest.in(world).orElse(false);
    return new Formula<>(
        "let { var 0..2: %s } in %s /\\ %s".formatted(name, equation.text(), rest.text()),
        world ->
            Optional.of(
                IntStream.rangeClosed(0, 2).anyMatch(value -> both.test(world.with(name, value)))));
  }

  Formula<Boolean> truth(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0 ? Formula.name("p", Boolean.class) : comparison(0);
    }
    int d = depth - 1;
    return Formula.settled(
        switch (random.nextInt(starred ? 19 : 12)) {
          case 0 -> connective("(%s /\\ %s)", false, false, d);
          case 1 -> connective("(%s \\/ %s)", true, false, d);
          case 2 -> connective("(%s -> %s)", true, true, d);
          case 3 -> truth(d).total("(%s <-> %s)", truth(d), Boolean::equals);
          case 4, 5 -> truth(d).total("(not %s)", holds -> !holds);
          case 6 -> quantified(random.nextBoolean(), d);
          case 7 -> Formula.conditional(truth(d), truth(d), truth(d));
          case 8 -> let(d, () -> truth(d));
          case 9 -> optionalTest(d);
          case 10, 11 -> comparison(depth);
          case 12, 13, 14 -> extendedTest(d);
          case 16 ->
              Formula.name("c", Chain.class)
                  .total("has(%s, %s)", number(d), (chain, n) -> chain.numbers().contains(n));
          case 15 -> tree(d).total("(%s = %s)", tree(d), Tree::equals);
          default -> match(d, () -> truth(d), Optional.of(true));
        });
  }

  private Formula<Boolean> comparison(int depth) {
    Formula<Integer> left = number(depth);
    return Formula.settled(
        switch (random.nextInt(4)) {
          case 0 -> left.total("(%s = %s)", number(depth), Integer::equals);
          case 1 -> left.total("(%s != %s)", number(depth), (a, b) -> !a.equals(b));
          case 2 -> left.total("(%s < %s)", number(depth), (a, b) -> a < b);
          default -> left.total("(%s in {0, 2, 3})", Set.of(0, 2, 3)::contains);
        });
  }

  private Formula<Boolean> connective(
      String pattern, boolean deciding, boolean flipLeft, int depth) {
    Formula<Boolean> left = truth(depth);
    Formula<Boolean> right = truth(depth);
    return new Formula<>(
        pattern.formatted(left.text(), right.text()),
        world ->
            Formula.connect(
                deciding,
                List.of(left.in(world).map(holds -> holds != flipLeft), right.in(world)),
                world));
  }

  private Formula<Boolean> quantified(boolean exists, int depth) {
    String name = "i" + ++names;
    Formula<Boolean> body = inScope(name, () -> truth(depth));
    return new Formula<>(
        "%s(%s in 0..1)(%s)".formatted(exists ? "exists" : "forall", name, body.text()),
        world ->
            Formula.connect(
                exists,
                List.of(body.in(world.with(name, 0)), body.in(world.with(name, 1))),
                world));
  }

  private Formula<Boolean> optionalTest(int depth) {
    Formula<Option> left = option(depth);
    return switch (random.nextInt(4)) {
      case 0 -> left.total("occurs(%s)", Option::occurs);
      case 1 -> left.total("(%s = %s)", option(depth), Option::equals);
      case 2 ->
          left.total(
              "(%s ~= %s)", option(depth), (a, b) -> !a.occurs() || !b.occurs() || a.equals(b));
      default ->
          left.total(
              "(%s < %s)",
              option(depth), (a, b) -> !a.occurs() || !b.occurs() || a.or(0) < b.or(0));
    };
  }

  private Formula<Boolean> extendedTest(int depth) {
    Formula<Level> left = level(depth);
    return switch (random.nextInt(5)) {
      case 0 -> left.total("sv(%s)", a -> a.standard().isPresent());
      case 1 -> left.total("(%s = %s)", level(depth), Level::equals);
      case 2 -> left.total("(%s < %s)", level(depth), (a, b) -> a.compareTo(b) < 0);
      case 3 ->
          left.total(
              "eq(below(%s, %s), true)", level(depth), (a, b) -> a == Level.ZERO && b == Level.ONE);
      default -> left.total("(%s in {low, 1})", a -> a == Level.LOW || a == Level.ONE);
    };
  }

  Formula<Integer> number(int depth) {
    if (depth == 0) {
      int value = random.nextInt(5) - 1;
      return switch (random.nextInt(locals.isEmpty() ? 4 : 7)) {
        case 0 -> Formula.constant("(" + value + ")", value);
        case 1, 2 -> Formula.name("x", Integer.class);
        case 3 -> Formula.name("y", Integer.class);
        default -> Formula.name(locals.peek(), Integer.class);
      };
    }
    int d = random.nextInt(depth);
    return switch (random.nextInt(starred ? 18 : 14)) {
      case 0 -> number(d).total("(%s + %s)", number(d), Integer::sum);
      case 1 -> number(d).total("(%s - %s)", number(d), (a, b) -> a - b);
      case 2 -> number(d).total("(%s * %s)", number(0), (a, b) -> a * b);
      case 3 ->
          number(d)
              .partial(
                  random.nextBoolean() ? "(%s div %s)" : "ratio(%s, %s)",
                  number(d),
                  (a, b) -> b == 0 ? Optional.empty() : Optional.of(a / b));
      case 4 ->
          number(d)
              .partial(
                  "(%s mod %s)",
                  number(d), (a, b) -> b == 0 ? Optional.empty() : Optional.of(a % b));
      case 5 ->
          number(d)
              .partial(
                  "weights[%s]",
                  i -> Optional.of(i).filter(at -> at >= 0 && at <= 2).map(WEIGHTS::get));
      case 6 -> truth(d).total("bool2int(%s)", holds -> holds ? 1 : 0);
      case 7 -> Formula.conditional(truth(d), number(d), number(d));
      case 8 -> let(d, () -> number(d));
      case 9, 10 -> option(d).total("(%s + %s)", option(d), (a, b) -> a.or(0) + b.or(0));

      case 11 -> number(d).total("max(abs(%s), %s)", number(d), (a, b) -> Math.max(Math.abs(a), b));
      case 12, 13 -> filteredSum(d);
      // MiniZinc's own deopt gives some number for an absent variable.
      case 16 -> option(d).partial("deopt(%s)", a -> a.value().stream().boxed().findFirst());
      case 14 -> tree(d).total("height(%s)", Tree::height);
      case 15 -> level(d).partial("(%s * 3)", a -> a.standard().map(value -> 3 * value));
      default -> match(d, () -> number(d), Optional.empty());
    };
  }

  private Formula<Integer> filteredSum(int depth) {
    String name = "i" + ++names;
    Formula<Boolean> kept = inScope(name, () -> truth(depth));
    Formula<Integer> body = inScope(name, () -> number(depth));
    Formula<Integer> share = Formula.conditional(kept, body, Formula.constant("0", 0));
    return new Formula<>(
        "sum(%s in 0..1 where %s)(%s)".formatted(name, kept.text(), body.text()),
        world ->
            share
                .in(world.with(name, 0))
                .flatMap(first -> share.in(world.with(name, 1)).map(second -> first + second)));
  }

  private <T> Formula<T> let(int depth, Supplier<Formula<T>> draw) {
    String name = "i" + ++names;
    Formula<Integer> value = number(depth);
    Formula<T> body = inScope(name, draw);
    return new Formula<>(
        "(let { var -1..1: %s = %s } in %s)".formatted(name, value.text(), body.text()),
        world ->
            value
                .in(world)
                .filter(bound -> Math.abs(bound) <= 1)
                .flatMap(bound -> body.in(world.with(name, bound))));
  }

  /** A {@code case} without an arm for a link that is marked false. */
  private <T> Formula<T> match(int depth, Supplier<Formula<T>> draw, Optional<T> unmatched) {
    Formula<Tree> subject = tree(depth);
    Formula<T> ifNil = draw.get();
    Formula<T> ifLeaf = draw.get();
    String name = "i" + ++names;
    Formula<T> ifLink = inScope(name, draw);
    BiFunction<World, Tree, Optional<T>> arm =
        (world, tree) ->
            tree instanceof Link link
                ? link.mark() ? ifLink.in(world.with(name, link.rest().height())) : unmatched
                : (tree instanceof Nil ? ifNil : ifLeaf).in(world);
    return new Formula<>(
        "case %s of nil --> %s; leaf(v) --> %s; link(true, r) --> let { var int: %s = height(r) } in %s; endcase"
            .formatted(subject.text(), ifNil.text(), ifLeaf.text(), name, ifLink.text()),
        world -> subject.in(world).flatMap(tree -> arm.apply(world, tree)));
  }

  private Formula<Option> option(int depth) {
    int d = depth - 1;
    return switch (depth == 0 ? 0 : random.nextInt(3)) {
      case 0 -> Formula.name("o", Option.class);
      case 1 ->
          option(d)
              .total("(%s ~+ %s)", number(d), (a, b) -> a.occurs() ? Option.of(a.or(0) + b) : a);
      default -> Formula.conditional(truth(d), number(d).total("%s", Option::of), option(d));
    };
  }

  private Formula<Level> level(int depth) {
    int d = depth - 1;
    Level added = random.nextBoolean() ? Level.LOW : Level.TOP;
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> Formula.constant(added.toString(), added);
      case 1, 2 -> Formula.name("e", Level.class);
      case 3 -> level(d).total("(%s + %s)", level(d), Level::plus);
      case 4 ->
          level(d).total("(%s + bool2int(%s))", truth(d), (a, b) -> a.plus(Level.of(b ? 1 : 0)));
      default -> Formula.conditional(truth(d), level(d), level(d));
    };
  }

  private Formula<Tree> tree(int depth) {
    int d = depth - 1;
    return switch (random.nextInt(depth == 0 ? 1 : 5)) {
      case 0, 1 -> Formula.name("t", Tree.class);
      case 2 -> level(d).total("leaf(%s)", Leaf::new);
      case 3 -> truth(d).total("link(%s, %s)", tree(d), Link::new);
      default -> Formula.conditional(truth(d), tree(d), Formula.constant("nil", new Nil()));
    };
  }

  private <T> T inScope(String name, Supplier<T> draw) {
    locals.push(name);
    T drawn = draw.get();
    locals.pop();
    return drawn;
  }
}
