package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Bounds;
import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Domain;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Terms;
import io.sqltcg.zinc.core.Variable;
import io.sqltcg.zinc.types.Base;
import io.sqltcg.zinc.types.Declaration;
import io.sqltcg.zinc.types.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a decision variable of any type out of core variables.
 *
 * <p>A part that is not in use, such as the value of an absent option, is pinned to one value, so
 * that each value of the whole has one assignment.
 */
final class FreshValues {
  /** Constructors share a field that has the same place, type and domain in each. */
  private record Slot(int position, Type type, Optional<Value> domain) {}

  private record Height(Base.Union type, int level) {}

  private final Evaluator evaluator;
  private final Terms terms;
  private final boolean own;
  private final Map<Height, List<Integer>> possible = new HashMap<>();

  private int insideUnions;

  FreshValues(Evaluator evaluator, boolean own) {
    this.evaluator = evaluator;
    this.terms = evaluator.terms;
    this.own = own;
  }

  Value declare(
      Declaration declaration,
      List<Value.IndexRange> indexes,
      Optional<Value> domain,
      OptionalInt level) {
    List<Value> values =
        names(declaration, indexes).stream()
            .map(name -> make(name, declaration.type().element(), domain, level, Constant.TRUE))
            .toList();
    return indexes.isEmpty() ? values.get(0) : new Value.Array(indexes, values);
  }

  /** The value of a declaration, with a variable in each place where it has nothing. */
  Value fill(Declaration declaration, Value given, Optional<Value> domain, OptionalInt level) {
    if (!(given instanceof Value.Array array)) {
      return declare(declaration, List.of(), domain, level);
    }
    List<String> names = names(declaration, array.indexes());
    List<Value> values = new ArrayList<>(array.elements());
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) instanceof Value.Nothing) {
        values.set(
            i, make(names.get(i), declaration.type().element(), domain, level, Constant.TRUE));
      }
    }
    return new Value.Array(array.indexes(), values);
  }

  private static List<String> names(Declaration declaration, List<Value.IndexRange> indexes) {
    Limits.elements(
        indexes.stream()
            .map(range -> BigInteger.valueOf(range.size()))
            .reduce(BigInteger.ONE, BigInteger::multiply));
    List<String> names = List.of(declaration.name());
    for (Value.IndexRange range : indexes) {
      names =
          names.stream()
              .flatMap(
                  name ->
                      IntStream.rangeClosed(range.first(), range.last())
                          .mapToObj(index -> name + "_" + index))
              .toList();
    }
    return names;
  }

  Value make(String name, Type type, Optional<Value> domain, OptionalInt level, Term inUse) {
    if (type.optional()) {
      Term occurs = variable(name + "_occurs", new Domain.Booleans(), inUse);
      return new Value.Maybe(
          make(
              name,
              new Type(type.base(), true, false, type.set(), List.of()),
              domain,
              level,
              occurs),
          occurs);
    } else if (type.set()) {
      List<Value> universe =
          Sets.listed(domain.orElseGet(() -> evaluator.declarations.allValues(type.base())))
              .universe();
      return Sets.of(
          universe,
          universe.stream()
              .map(
                  member ->
                      variable(
                          name
                              + "_has_"
                              + Texts.fixed(
                                  new Value.Characters(
                                      new Shows(evaluator).show(member, Type.fixed(type.base())))),
                          new Domain.Booleans(),
                          inUse))
              .toList());
    } else if (type.base() instanceof Base.Union union) {
      return union(name, union, level.orElseGet(() -> height(union, List.of())), inUse);
    } else if (type.base() instanceof Base.Extension extension) {
      return restricted(extended(name, extension, inUse), domain, inUse);
    } else if (type.base() == Base.Primitive.BOOL) {
      return restricted(
          new Value.Plain(variable(name, new Domain.Booleans(), inUse)), domain, inUse);
    } else if (type.base() == Base.Primitive.FLOAT) {
      return real(name, domain, inUse);
    }
    Optional<Value> integers =
        type.base() instanceof Base.Enumeration && domain.isEmpty()
            ? Optional.of(evaluator.declarations.allValues(type.base()))
            : domain;
    return integer(name, integers.map(set -> ((Value.Integers) set).set()), inUse);
  }

  private Value integer(String name, Optional<IntegerSet> values, Term inUse) {
    if (values.isPresent() && values.get().isEmpty()) {
      return impossible(Values.of(0), inUse);
    } else if (values.isPresent() && values.get().least().equals(values.get().greatest())) {
      return new Value.Plain(new Constant.Int(values.get().least()));
    }
    return new Value.Plain(
        variable(
            name,
            values.map(set -> new Domain.Integers(set.bounds())).orElse(Domain.Integers.ALL),
            inUse));
  }

  private Value real(String name, Optional<Value> domain, Term inUse) {
    if (domain.isPresent() && domain.get() instanceof Value.Floats range) {
      return range.least() > range.greatest()
          ? impossible(new Value.Plain(new Constant.Real(0)), inUse)
          : new Value.Plain(
              variable(name, new Domain.Floats(range.least(), range.greatest()), inUse));
    }
    return restricted(new Value.Plain(variable(name, Domain.Floats.ALL, inUse)), domain, inUse);
  }

  /** An empty domain rules out the use of a part, and makes a whole variable undefined. */
  private Value impossible(Value standIn, Term inUse) {
    if (inUse instanceof Constant) {
      evaluator.guards.require(Constant.FALSE);
    } else {
      evaluator.store.post(terms.not(inUse));
    }
    return standIn;
  }

  private Value restricted(Value value, Optional<Value> domain, Term inUse) {
    domain.ifPresent(
        set ->
            evaluator.store.post(
                terms.implies(inUse, evaluator.algebra.sets().contains(set, value))));
    return value;
  }

  private Value extended(String name, Base.Extension type, Term inUse) {
    List<String> constants = type.constants();
    List<Term> tests =
        selector(
            name + (constants.size() == 1 ? "_is_" + constants.get(0) : "_tag"),
            constants.size() + 1,
            inUse);
    Value base =
        make(
            name,
            Type.fixed(type.parent()),
            evaluator.declarations.parentDomain(type),
            OptionalInt.of(0),
            terms.and(inUse, tests.get(0)));
    return new Value.Extended(type, base, tests.subList(1, tests.size()));
  }

  /** Tests of which exactly one holds: the first, when the selector is not in use. */
  private List<Term> selector(String name, int count, Term inUse) {
    if (count == 1) {
      return List.of(Constant.TRUE);
    } else if (count == 2) {
      Term second = variable(name, new Domain.Booleans(), inUse);
      return List.of(terms.not(second), second);
    }
    Term tag = variable(name, new Domain.Integers(List.of(Bounds.of(0, count - 1L))), inUse);
    return IntStream.range(0, count).mapToObj(i -> terms.equal(tag, Constant.of(i))).toList();
  }

  private Value union(String name, Base.Union type, int level, Term inUse) {
    List<Integer> constructors = constructors(type, level);
    if (constructors.isEmpty()) {
      throw new MismatchException(
          "`" + type.name() + "` has no term of level " + level + " or less");
    }
    List<Term> tests =
        selector(
            name
                + (constructors.size() == 2
                    ? "_is_" + type.constructors().get(constructors.get(1)).name()
                    : "_tag"),
            constructors.size(),
            inUse);
    Map<Slot, Term> uses = new LinkedHashMap<>();
    List<List<Slot>> slots = new ArrayList<>();
    for (int i = 0; i < constructors.size(); i++) {
      List<Declaration> fields = type.constructors().get(constructors.get(i)).fields();
      slots.add(
          IntStream.range(0, fields.size())
              .mapToObj(
                  at ->
                      new Slot(
                          at,
                          fields.get(at).type(),
                          evaluator.declarations.domain(fields.get(at), Context.TOP)))
              .toList());
      // Any but the first constructor is selected only when the term is in use.
      Term used = i == 0 ? terms.and(inUse, tests.get(0)) : tests.get(i);
      slots.get(i).forEach(slot -> uses.merge(slot, used, terms::or));
    }
    Map<Slot, Value> made = new HashMap<>();
    Function<Slot, Value> field =
        slot ->
            made.computeIfAbsent(
                slot, key -> field(name, key, level, Objects.requireNonNull(uses.get(key))));
    return new Value.Union(
        IntStream.range(0, constructors.size())
            .mapToObj(
                i ->
                    new Alternative(
                        constructors.get(i),
                        tests.get(i),
                        () -> slots.get(i).stream().map(field).toList()))
            .toList());
  }

  /** The level of the highest term of a type that is not recursive. */
  private static int height(Base.Union type, List<Base.Union> around) {
    if (around.contains(type)) {
      throw new MismatchException(
          "a variable of a recursive type needs a level, as in `var "
              + around.get(0).name()
              + "(3)`");
    }
    List<Base.Union> path = Stream.concat(around.stream(), Stream.of(type)).toList();
    return 1
        + type.constructors().stream()
            .flatMap(constructor -> constructor.fields().stream())
            .mapToInt(
                field -> field.type().base() instanceof Base.Union inner ? height(inner, path) : 0)
            .max()
            .orElse(0);
  }

  private Value field(String owner, Slot slot, int level, Term inUse) {
    insideUnions++;
    Value value =
        make(
            owner + "_" + (slot.position() + 1),
            slot.type(),
            slot.domain(),
            OptionalInt.of(level - 1),
            inUse);
    insideUnions--;
    return value;
  }

  /** The constructors that have a term of at most this level. */
  private List<Integer> constructors(Base.Union type, int level) {
    Height height = new Height(type, level);
    List<Integer> found = possible.get(height);
    if (found == null) {
      found =
          IntStream.range(0, type.constructors().size())
              .filter(
                  i ->
                      type.constructors().get(i).fields().stream()
                          .allMatch(
                              field ->
                                  level > 0
                                      && (field.type().optional()
                                          || !(field.type().base() instanceof Base.Union inner)
                                          || !constructors(inner, level - 1).isEmpty())))
              .boxed()
              .toList();
      possible.put(height, found);
    }
    return found;
  }

  private Term variable(String name, Domain domain, Term inUse) {
    Variable variable = evaluator.store.variable(name, domain, own);
    if (!inUse.equals(Constant.TRUE)) {
      evaluator.store.post(terms.or(inUse, terms.equal(variable, pin(variable))));
    }
    return variable;
  }

  /** An unused field lies at the edge of its domain, where searches through a term seldom look. */
  private Constant pin(Variable variable) {
    BigInteger least = variable.bounds().least();
    return insideUnions > 0 && least != null
        ? new Constant.Int(least)
        : variable.domain().someValue();
  }
}
