package io.sqltcg.zinc.flatten;

import io.sqltcg.zinc.core.Constant;
import io.sqltcg.zinc.core.Term;
import io.sqltcg.zinc.core.Terms;
import io.sqltcg.zinc.core.Variable;
import io.sqltcg.zinc.core.Witness;
import io.sqltcg.zinc.syntax.Location;
import io.sqltcg.zinc.syntax.ModelException;
import io.sqltcg.zinc.types.Base;
import io.sqltcg.zinc.types.Declaration;
import io.sqltcg.zinc.types.Typed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;

/** Gives declarations their values, global or local, and holds values to their domains. */
final class Declarations {
  private final Evaluator evaluator;
  private final Function<Declaration, Optional<Value>> preset;
  private final Map<Declaration, Value> globals = new HashMap<>();
  private final Set<Declaration> unfinished = new HashSet<>();

  /** The {@code _} that become variables of the declaration that they stand in. */
  private final Set<Typed> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int freeVariables;

  Declarations(Evaluator evaluator, Function<Declaration, Optional<Value>> preset) {
    this.evaluator = evaluator;
    this.preset = preset;
  }

  /** A count that grows whenever a result comes to depend on an existential variable. */
  int freeVariables() {
    return freeVariables;
  }

  void noteFreeVariable() {
    freeVariables++;
  }

  Value global(Declaration declaration) {
    Value value = globals.get(declaration);
    if (value == null) {
      if (!unfinished.add(declaration)) {
        throw new ModelException(
            declaration.location(), "`" + declaration.name() + "` is defined in terms of itself");
      }
      value = preset.apply(declaration).orElseGet(() -> define(declaration));
      globals.put(declaration, value);
    }
    return value;
  }

  private Value define(Declaration declaration) {
    Guards guards = evaluator.guards;
    int freeBefore = freeVariables;
    int mark = guards.mark();
    Value value = guards.force(valueOf(declaration, Context.TOP, true));
    Term defined = guards.release(mark);
    if (defined.equals(Constant.FALSE)) {
      ModelException failure =
          guards
              .takeFailure()
              .orElseGet(
                  () ->
                      new ModelException(
                          declaration.location(),
                          "the value of `" + declaration.name() + "` is undefined"));
      if (!declaration.type().variable()) {
        throw failure;
      }
      evaluator.store.warn(String.valueOf(failure.getMessage()));
    }
    evaluator.store.post(defined);
    freeVariables = freeBefore;
    return value;
  }

  Value let(Typed.Let let, Context context) {
    int mark = evaluator.guards.mark();
    int posted = evaluator.store.mark();
    List<Variable> existential = new ArrayList<>();
    Value value = evaluator.evaluate(let.body(), bind(let, context, existential));
    if (existential.isEmpty()
        || !let.type().isBoolean()
        || !(value instanceof Value.Plain truth)
        || (evaluator.semantics() != Undefinedness.RELATIONAL && evaluator.guards.mark() > mark)) {
      return value;
    }
    Term holds = evaluator.terms.and(evaluator.guards.release(mark), truth.term());
    for (Variable variable : existential) {
      Witness witness = new Witness(evaluator.terms, variable);
      if (evaluator.store.since(posted).stream().noneMatch(witness::isIn)) {
        holds = witness.eliminate(holds);
      }
    }
    return new Value.Plain(holds);
  }

  /** The scope of a {@code let}'s body. Its plain variables without a value are added to a list. */
  private Context bind(Typed.Let let, Context context, List<Variable> existential) {
    Context inner = context;
    for (Typed.Local item : let.items()) {
      if (item instanceof Typed.LocalValue local) {
        Declaration declaration = local.declaration();
        if (declaration.details().value().isEmpty() && declaration.type().variable()) {
          introduce(
              declaration.location(),
              "the variable `" + declaration.name() + "`, which has no value,",
              inner);
        }
        Value value = valueOf(declaration, inner, false);
        if (declaration.details().value().isEmpty()
            && value instanceof Value.Plain plain
            && plain.term() instanceof Variable variable) {
          existential.add(variable);
        }
        inner = inner.with(declaration, value);
      } else {
        Term holds =
            evaluator.algebra.holds(
                evaluator.evaluate(((Typed.LocalConstraint) item).condition(), inner.connected()));
        if (inner.defining().isPresent()) {
          evaluator.store.post(evaluator.terms.implies(inner.defining().get(), holds));
        } else {
          evaluator.guards.require(holds);
        }
      }
    }
    return inner;
  }

  /** A new variable of the type of an expression's elements. */
  Value anonymous(Typed expression, Context context) {
    if (open.contains(expression)) {
      return Value.NOTHING;
    }
    introduce(expression.location(), "a value that is left open", context);
    return new FreshValues(evaluator, false)
        .make(
            "any",
            expression.type().element(),
            Optional.empty(),
            OptionalInt.empty(),
            Constant.TRUE);
  }

  private void introduce(Location location, String what, Context context) {
    if (context.polarity() != Context.Polarity.POSITIVE) {
      throw new ModelException(
          location,
          what
              + " stands in a "
              + context.polarity().name().toLowerCase(Locale.ROOT)
              + " context, where \"for some value\" would have to mean \"for all values\"");
    }
    freeVariables++;
  }

  private Value valueOf(Declaration declaration, Context context, boolean own) {
    Declaration.Details details = declaration.details();
    try {
      if (details.value().isPresent()) {
        return given(declaration, details.value().get(), context, own);
      } else if (!declaration.type().variable()) {
        throw new MismatchException(
            "the parameter `"
                + declaration.name()
                + "` has no value; give it one in the model, in a data file or with -D");
      }
      List<Value.IndexRange> indexes = new ArrayList<>();
      for (Optional<Typed> indexSet : details.indexSets()) {
        Typed set =
            indexSet.orElseThrow(
                () ->
                    new MismatchException(
                        "the array `"
                            + declaration.name()
                            + "` needs index sets, since it has no value"));
        indexes.add(ArrayBuiltins.indexRange(evaluator.operand(set, context)));
      }
      return new FreshValues(evaluator, own)
          .declare(declaration, indexes, domain(declaration, context), level(declaration, context));
    } catch (MismatchException mismatch) {
      throw new ModelException(declaration.location(), String.valueOf(mismatch.getMessage()));
    }
  }

  private Value given(Declaration declaration, Typed definition, Context context, boolean own) {
    List<Typed> parts = declaration.openParts();
    open.addAll(parts);
    Value value = evaluator.evaluate(definition, context.asValue(definition));
    value = held(declaration, reindexed(declaration, value, context), context, true);
    if (parts.isEmpty()) {
      return value;
    }
    introduce(parts.get(0).location(), "a value that is left open", context);
    return new FreshValues(evaluator, own)
        .fill(declaration, value, domain(declaration, context), level(declaration, context));
  }

  /** The array under the index sets that its declaration states. */
  private Value reindexed(Declaration declaration, Value value, Context context) {
    List<Optional<Typed>> indexSets = declaration.details().indexSets();
    if (!(value instanceof Value.Array array) || indexSets.isEmpty()) {
      return value;
    }
    List<Value.IndexRange> indexes = new ArrayList<>();
    for (int i = 0; i < indexSets.size(); i++) {
      Value.IndexRange actual =
          i < array.indexes().size() ? array.indexes().get(i) : new Value.IndexRange(1, 0);
      Value.IndexRange stated =
          indexSets
              .get(i)
              .map(set -> ArrayBuiltins.indexRange(evaluator.operand(set, context)))
              .orElse(actual);
      if (stated.size() != actual.size() && !array.elements().isEmpty()) {
        throw new MismatchException(
            "`"
                + declaration.name()
                + "` is declared with "
                + stated.size()
                + " indexes in dimension "
                + (i + 1)
                + ", but its value has "
                + actual.size());
      }
      indexes.add(stated);
    }
    return ArrayBuiltins.shaped(indexes, array.elements());
  }

  /** An argument or a result, which is undefined outside a domain that is written out for it. */
  Value passed(Declaration declaration, Value value, Context context) {
    return declaration.details().domain().isEmpty() && declaration.details().level().isEmpty()
        ? value
        : held(declaration, value, context, false);
  }

  Value construct(Typed.Construct construct, List<Value> fields) {
    List<Declaration> declared =
        ((Base.Union) construct.type().base()).constructors().get(construct.index()).fields();
    for (int i = 0; i < fields.size(); i++) {
      held(declared.get(i), fields.get(i), Context.TOP, true);
    }
    return new Value.Union(
        List.of(new Alternative(construct.index(), Constant.TRUE, () -> fields)));
  }

  private Value held(Declaration declaration, Value value, Context context, boolean toItsType) {
    Optional<Value> domain = domain(declaration, context);
    OptionalInt level = level(declaration, context);
    boolean typeLimits = toItsType && declaration.type().base() instanceof Base.Extension;
    if (domain.isPresent() || level.isPresent() || typeLimits) {
      List<Term> conditions = new ArrayList<>();
      for (Value element : value instanceof Value.Array array ? array.elements() : List.of(value)) {
        conditions.add(
            evaluator.terms.implies(
                Values.occurs(element), fits(Values.present(element), domain, level)));
      }
      evaluator.guards.require(
          evaluator.terms.and(conditions),
          declaration.location(),
          "the value of `" + declaration.name() + "` is outside its domain");
    }
    return value;
  }

  private Term fits(Value value, Optional<Value> domain, OptionalInt level) {
    Terms terms = evaluator.terms;
    Sets sets = evaluator.algebra.sets();
    if (value instanceof Value.Nothing) {
      return Constant.TRUE;
    } else if (domain.isPresent()) {
      return Sets.isSet(value)
          ? sets.isSubset(value, domain.get())
          : sets.contains(domain.get(), value);
    } else if (value instanceof Value.Extended extended) {
      return terms.implies(
          evaluator.algebra.isStandard(value),
          fits(extended.base(), parentDomain(extended.type()), OptionalInt.empty()));
    } else if (value instanceof Value.Union union && level.isPresent()) {
      List<Term> ways = new ArrayList<>();
      for (Alternative alternative : union.alternatives()) {
        OptionalInt below = OptionalInt.of(level.getAsInt() - 1);
        if (alternative.fields().isEmpty() || below.getAsInt() >= 0) {
          ways.add(
              terms.and(
                  alternative.selected(),
                  terms.and(
                      alternative.fields().stream()
                          .map(field -> fits(field, Optional.empty(), below))
                          .toList())));
        }
      }
      return terms.or(ways);
    }
    return Constant.TRUE;
  }

  Optional<Value> domain(Declaration declaration, Context context) {
    return declaration.details().domain().map(set -> evaluator.operand(set, context));
  }

  Optional<Value> parentDomain(Base.Extension type) {
    return type.domain().map(set -> evaluator.operand(set, Context.TOP));
  }

  private OptionalInt level(Declaration declaration, Context context) {
    return declaration
        .details()
        .level()
        .map(level -> OptionalInt.of(Invocation.smallInteger(evaluator.operand(level, context))))
        .orElse(OptionalInt.empty());
  }

  /** The set of all values of a type. */
  Value allValues(Base base) {
    if (base instanceof Base.Enumeration enumeration) {
      return new Value.Integers(IntegerSet.range(1, enumeration.members().size()));
    } else if (base instanceof Base.Extension extension) {
      Value parents = parentDomain(extension).orElseGet(() -> allValues(extension.parent()));
      return Sets.all(Sets.extended(extension, Sets.listed(parents).universe()));
    } else if (base == Base.Primitive.BOOL) {
      return Sets.all(List.of(Values.of(false), Values.of(true)));
    }
    throw new MismatchException(
        "this needs a finite set of values, and the type has no finite domain");
  }
}
