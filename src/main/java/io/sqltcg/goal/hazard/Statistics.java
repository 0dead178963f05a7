package io.sqltcg.goal.hazard;

import io.sqltcg.goal.site.Build;
import io.sqltcg.goal.site.Facts;
import io.sqltcg.sql.plan.Aggregation;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Rewriter;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.plan.WindowCall;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The conditions of a view that weigh a value against many rows, as a test for outliers does. Few
 * rows say nothing about those. The bounds do grow to meet a count that is compared with a number.
 */
public final class Statistics {
  private static final Set<Aggregation.Kind> GROWING =
      EnumSet.of(Aggregation.Kind.SUM, Aggregation.Kind.AVG, Aggregation.Kind.OTHER);
  private static final Set<WindowCall.Kind> RANKS =
      EnumSet.of(WindowCall.Kind.ROW_NUMBER, WindowCall.Kind.RANK, WindowCall.Kind.DENSE_RANK);
  private static final Set<WindowCall.Kind> SHARES =
      EnumSet.of(WindowCall.Kind.PERCENT_RANK, WindowCall.Kind.CUME_DIST, WindowCall.Kind.NTILE);

  private final Plan view;
  private final Set<Field> counts = new HashSet<>();
  private final Set<Field> measures = new HashSet<>();

  public Statistics(Plan view) {
    this.view = view;
    List<Plan> operators = new ArrayList<>();
    Trees.visit(view, operators::add, scalar -> {});
    Collections.reverse(operators);
    for (int known = -1; known < counts.size() + measures.size(); ) {
      known = counts.size() + measures.size();
      operators.forEach(this::note);
    }
  }

  /** The view without such conditions in its filters; empty if it has none. */
  public Optional<Plan> withoutTests() {
    return without(this::isTest);
  }

  /** The same for those that weigh one value against another, and not against a constant. */
  public Optional<Plan> withoutRelativeTests() {
    return without(test -> isTest(test) && Trees.fieldsRead(test).size() > 1);
  }

  private Optional<Plan> without(Predicate<Scalar> unwanted) {
    List<Scalar> dropped = new ArrayList<>();
    Plan relaxed =
        new Rewriter(
                (was, now) -> {
                  if (!(now instanceof Plan.Filter filter)) {
                    return now;
                  }
                  List<Scalar> tests = Trees.conjuncts(filter.condition());
                  tests.stream().filter(unwanted).forEach(dropped::add);
                  return Build.where(
                      filter.input(), tests.stream().filter(unwanted.negate()).toList());
                },
                (was, now) -> now)
            .rewrite(view);
    return dropped.isEmpty() ? Optional.empty() : Optional.of(relaxed);
  }

  boolean isTest(Scalar condition) {
    Set<Field> read = Trees.fieldsRead(condition);
    return !Collections.disjoint(read, measures)
        || (read.size() > 1 && !Collections.disjoint(read, counts));
  }

  private void note(Plan plan) {
    if (plan instanceof Plan.Aggregate group) {
      group.keys().forEach(key -> derive(key.field(), key.value()));
      group.calls().forEach(call -> note(call.field(), call.value()));
    } else if (plan instanceof Plan.Window window) {
      for (Plan.Named<WindowCall> call : window.calls()) {
        call.value().aggregation().ifPresent(inner -> note(call.field(), inner));
        call.value().arguments().forEach(argument -> derive(call.field(), argument));
        if (RANKS.contains(call.value().kind())) {
          counts.add(call.field());
        } else if (SHARES.contains(call.value().kind())) {
          measures.add(call.field());
        }
      }
    } else if (plan instanceof Plan.Project project) {
      project.outputs().forEach(output -> derive(output.field(), output.value()));
    } else if (plan instanceof Plan.Reference reference) {
      rename(reference.target().plan(), plan);
    } else if (plan instanceof Plan.SetOperation || plan instanceof Plan.Recursion) {
      Trees.inputs(plan).forEach(input -> rename(input, plan));
    }
  }

  private void note(Field field, Aggregation call) {
    if (call.kind() == Aggregation.Kind.COUNT) {
      counts.add(field);
    } else if (GROWING.contains(call.kind())) {
      measures.add(field);
    } else {
      call.arguments().forEach(argument -> derive(field, argument));
    }
  }

  private void rename(Plan from, Plan to) {
    List<Field> sources = from.fields();
    List<Field> targets = to.fields();
    for (int at = 0; at < targets.size(); at++) {
      derive(targets.get(at), Scalar.Read.of(sources.get(at)));
    }
  }

  private void derive(Field field, Scalar value) {
    if (isTest(value)) {
      measures.add(field);
    } else if (Facts.readsAny(value, counts)) {
      counts.add(field);
    }
  }
}
