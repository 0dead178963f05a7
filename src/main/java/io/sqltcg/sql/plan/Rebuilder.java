package io.sqltcg.sql.plan;

import io.sqltcg.sql.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Copies one node with its direct parts mapped. The one place that knows every node's parts. */
final class Rebuilder {
  private final UnaryOperator<Plan> onPlan;
  private final UnaryOperator<Scalar> onScalar;
  private boolean changed;

  Rebuilder(UnaryOperator<Plan> onPlan, UnaryOperator<Scalar> onScalar) {
    this.onPlan = onPlan;
    this.onScalar = onScalar;
  }

  Plan rebuild(Plan plan) {
    Plan copy = copy(plan);
    return changed ? copy : plan;
  }

  Scalar rebuild(Scalar scalar) {
    Scalar copy = copy(scalar);
    return changed ? copy : scalar;
  }

  private Plan copy(Plan plan) {
    Span span = plan.span();
    if (plan instanceof Plan.Values values) {
      return new Plan.Values(each(values.rows(), this::parts), values.fields(), span);
    } else if (plan instanceof Plan.TableCall call) {
      return new Plan.TableCall(call.routine(), parts(call.arguments()), call.fields(), span);
    } else if (plan instanceof Plan.Filter filter) {
      return new Plan.Filter(part(filter.input()), part(filter.condition()), span);
    } else if (plan instanceof Plan.Project project) {
      return new Plan.Project(part(project.input()), named(project.outputs(), this::part), span);
    } else if (plan instanceof Plan.Join join) {
      return new Plan.Join(
          join.kind(),
          part(join.left()),
          part(join.right()),
          part(join.condition()),
          join.lateral(),
          span);
    } else if (plan instanceof Plan.Aggregate group) {
      return new Plan.Aggregate(
          part(group.input()),
          named(group.keys(), this::part),
          named(group.calls(), this::aggregation),
          span);
    } else if (plan instanceof Plan.Window window) {
      return new Plan.Window(part(window.input()), named(window.calls(), this::windowCall), span);
    } else if (plan instanceof Plan.Distinct distinct) {
      return new Plan.Distinct(part(distinct.input()), span);
    } else if (plan instanceof Plan.Order order) {
      return new Plan.Order(
          part(order.input()),
          keys(order.keys()),
          order.offset(),
          order.limit(),
          order.withTies(),
          span);
    } else if (plan instanceof Plan.SetOperation set) {
      return new Plan.SetOperation(
          set.kind(), set.all(), part(set.left()), part(set.right()), set.fields(), span);
    } else if (plan instanceof Plan.Recursion loop) {
      return new Plan.Recursion(
          loop.name(), part(loop.anchor()), part(loop.step()), loop.all(), loop.fields(), span);
    }
    return plan;
  }

  private Scalar copy(Scalar scalar) {
    Span span = scalar.span();
    if (scalar instanceof Scalar.Condition condition) {
      return condition(condition, span);
    } else if (scalar instanceof Scalar.Arithmetic sum) {
      return new Scalar.Arithmetic(
          sum.operator(), part(sum.left()), part(sum.right()), sum.type(), span);
    } else if (scalar instanceof Scalar.Apply apply) {
      return new Scalar.Apply(apply.function(), parts(apply.arguments()), apply.type(), span);
    } else if (scalar instanceof Scalar.Temporal time) {
      return new Scalar.Temporal(
          time.operation(), time.unit(), parts(time.arguments()), time.type(), span);
    } else if (scalar instanceof Scalar.Call call) {
      return new Scalar.Call(call.routine(), parts(call.arguments()), call.type(), span);
    } else if (scalar instanceof Scalar.Cast cast) {
      return new Scalar.Cast(part(cast.operand()), cast.type(), span);
    } else if (scalar instanceof Scalar.Case choice) {
      List<Scalar.Case.Branch> branches =
          each(
              choice.branches(),
              branch -> new Scalar.Case.Branch(part(branch.condition()), part(branch.result())));
      return new Scalar.Case(branches, part(choice.otherwise()), choice.type(), span);
    } else if (scalar instanceof Scalar.Subquery subquery) {
      return new Scalar.Subquery(part(subquery.query()), span);
    }
    return scalar;
  }

  private Scalar condition(Scalar.Condition condition, Span span) {
    if (condition instanceof Scalar.Comparison test) {
      return new Scalar.Comparison(test.comparator(), part(test.left()), part(test.right()), span);
    } else if (condition instanceof Scalar.And and) {
      return new Scalar.And(parts(and.operands()), span);
    } else if (condition instanceof Scalar.Or or) {
      return new Scalar.Or(parts(or.operands()), span);
    } else if (condition instanceof Scalar.Not not) {
      return new Scalar.Not(part(not.operand()), span);
    } else if (condition instanceof Scalar.IsNull test) {
      return new Scalar.IsNull(part(test.operand()), span);
    } else if (condition instanceof Scalar.Between test) {
      return new Scalar.Between(part(test.value()), part(test.low()), part(test.high()), span);
    } else if (condition instanceof Scalar.InList test) {
      return new Scalar.InList(part(test.value()), parts(test.options()), span);
    } else if (condition instanceof Scalar.Match test) {
      return new Scalar.Match(
          test.syntax(),
          part(test.value()),
          part(test.pattern()),
          test.escape(),
          test.ignoreCase(),
          span);
    } else if (condition instanceof Scalar.Exists test) {
      return new Scalar.Exists(part(test.query()), span);
    }
    Scalar.Quantified test = (Scalar.Quantified) condition;
    return new Scalar.Quantified(
        test.comparator(), test.all(), parts(test.values()), part(test.query()), span);
  }

  private Aggregation aggregation(Aggregation call) {
    return new Aggregation(
        call.kind(),
        parts(call.arguments()),
        call.distinct(),
        call.filter().map(this::part),
        keys(call.order()),
        call.routine(),
        call.type(),
        call.span());
  }

  private WindowCall windowCall(WindowCall call) {
    return new WindowCall(
        call.kind(),
        parts(call.arguments()),
        call.aggregation().map(this::aggregation),
        parts(call.partition()),
        keys(call.order()),
        call.frame(),
        call.span());
  }

  private List<SortKey> keys(List<SortKey> keys) {
    return each(keys, key -> new SortKey(part(key.value()), key.descending(), key.nullsFirst()));
  }

  private <T> List<Plan.Named<T>> named(List<Plan.Named<T>> all, UnaryOperator<T> mapper) {
    return each(all, one -> new Plan.Named<>(one.field(), mapper.apply(one.value())));
  }

  private List<Scalar> parts(List<Scalar> scalars) {
    return each(scalars, this::part);
  }

  /** The same list if no part of this node has changed so far, as none does on a mere walk. */
  private <T> List<T> each(List<T> all, UnaryOperator<T> mapper) {
    List<T> mapped = new ArrayList<>(all.size());
    for (T one : all) {
      mapped.add(mapper.apply(one));
    }
    return changed ? List.copyOf(mapped) : all;
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private Scalar part(Scalar scalar) {
    Scalar mapped = onScalar.apply(scalar);
    changed |= mapped != scalar;
    return mapped;
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private Plan part(Plan plan) {
    Plan mapped = onPlan.apply(plan);
    changed |= mapped != plan;
    return mapped;
  }
}
