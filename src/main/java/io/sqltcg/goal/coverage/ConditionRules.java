package io.sqltcg.goal.coverage;

import io.sqltcg.goal.site.Build;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Facts;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Scalar.Comparator;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.util.List;
import java.util.function.IntFunction;

/** Each condition decides as true, as false and through NULL, and on and next to its boundaries. */
final class ConditionRules {
  /** Of a longer IN list, the first values and the last one stand for all. */
  private static final int MOST_OPTIONS = 5;

  private final ExpressionSite site;
  private final Targets targets;
  private final Scalar plain;
  private final boolean negated;

  private ConditionRules(ExpressionSite site, Targets targets) {
    this.site = site;
    this.targets = targets;
    this.negated = site.node() instanceof Scalar.Not;
    this.plain = site.node() instanceof Scalar.Not not ? not.operand() : site.node();
  }

  static void apply(ExpressionSite site, Targets targets) {
    if (site.isAtom() && !site.isLink()) {
      new ConditionRules(site, targets).apply();
    }
  }

  /** Boundaries come first, since their rows settle the two truth values as well. */
  private void apply() {
    if (plain instanceof Scalar.Comparison test && Words.isWritten(test)) {
      boundaries(test);
    } else if (plain instanceof Scalar.Between test) {
      boundary(test.value(), Comparator.GREATER_OR_EQUAL, test.low(), false);
      boundary(test.value(), Comparator.LESS_OR_EQUAL, test.high(), false);
    } else if (plain instanceof Scalar.InList test) {
      options(test);
    } else if (plain instanceof Scalar.Quantified test) {
      subquery(test);
    }
    String words = Words.of(site.node());
    targets.add(site, words + " is true", consequence(true), site.node());
    targets.add(site, words + " is false", consequence(false), Build.not(site.node()));
    nulls();
  }

  private void boundaries(Scalar.Comparison test) {
    boolean flipped = Facts.isConstant(test.left());
    Scalar bound = flipped ? test.left() : test.right();
    boolean ordered = holds(test.comparator(), -1) != holds(test.comparator(), 1);
    if (ordered || (Facts.isConstant(bound) && bound.type().isNumeric())) {
      boundary(flipped ? test.right() : test.left(), test.comparator(), bound, flipped);
    }
  }

  private void boundary(Scalar value, Comparator comparator, Scalar bound, boolean flipped) {
    if (!Facts.hasSteps(value.type()) || !Facts.hasSteps(bound.type()) || Facts.readsClock(plain)) {
      return;
    }
    boolean days = Facts.uncast(value).type().kind() == SqlType.Kind.DATE;
    boolean numeric = value.type().isNumeric();
    String unit = numeric ? "1" : days ? "a day" : "a second";
    Scalar from =
        numeric || days || bound.type().kind() == SqlType.Kind.TIMESTAMP
            ? bound
            : new Scalar.Cast(bound, value.type(), Span.NONE);
    IntFunction<String> consequence =
        side ->
            plain instanceof Scalar.Between && holds(comparator, side)
                ? ""
                : consequence(holds(comparator, flipped ? -side : side) != negated);
    String subject = Words.of(value) + " is ";
    targets.add(
        site,
        subject + "exactly " + Words.of(bound),
        consequence.apply(0),
        Build.equal(value, bound));
    for (int side : new int[] {-1, 1}) {
      String where =
          (numeric ? (side < 0 ? " below " : " above ") : (side < 0 ? " before " : " after "))
              + Words.of(bound);
      Scalar next = days ? Build.add(from, side, Scalar.Temporal.Unit.DAY) : Build.step(from, side);
      if (!(side < 0
          && isZero(bound)
          && site.role() == ExpressionSite.Role.HAVING
          && value.type().kind() == SqlType.Kind.INTEGER)) {
        targets.add(
            site, subject + unit + where, consequence.apply(side), Build.equal(value, next));
      }
      boolean turns =
          holds(comparator, flipped ? -side : side) != holds(comparator, 0)
              && holds(comparator, -1) != holds(comparator, 1);
      if (turns && numeric && Facts.uncast(value).type().scale() != 0) {
        Scalar within =
            Build.and(
                Build.compare(value, Comparator.GREATER, side < 0 ? next : bound),
                Build.compare(value, Comparator.LESS, side < 0 ? bound : next));
        targets.add(site, subject + "a fraction" + where, consequence.apply(side), within);
      }
    }
  }

  private static boolean isZero(Scalar bound) {
    return Facts.uncast(bound) instanceof Scalar.Literal literal
        && literal.value().equals(Datum.of(0));
  }

  /** Whether a comparison holds when its left side is below, at or above its right. */
  private static boolean holds(Comparator comparator, int side) {
    return switch (comparator) {
      case EQUAL, NOT_DISTINCT -> side == 0;
      case NOT_EQUAL, DISTINCT -> side != 0;
      case LESS -> side < 0;
      case LESS_OR_EQUAL -> side <= 0;
      case GREATER -> side > 0;
      case GREATER_OR_EQUAL -> side >= 0;
    };
  }

  private void options(Scalar.InList test) {
    List<Scalar> all = test.options();
    List<Scalar> some =
        all.size() > MOST_OPTIONS
            ? Build.with(all.subList(0, MOST_OPTIONS - 1), all.get(all.size() - 1))
            : all;
    for (Scalar option : all.size() == 1 ? List.<Scalar>of() : some) {
      if (option.type().kind() != SqlType.Kind.NULL) {
        targets.add(
            site,
            Words.of(test.value()) + " is " + Words.of(option),
            consequence(!negated),
            Build.equal(test.value(), option));
      }
    }
  }

  private void subquery(Scalar.Quantified test) {
    String subject = "the subquery of " + Words.of(site.node());
    targets.add(
        site,
        subject + " returns no row",
        consequence(test.all() != negated),
        Build.not(Build.exists(test.query())));
    Scalar first = Scalar.Read.of(test.query().fields().get(0));
    if (site.region().lineage().mayBeNull(first, test.query())) {
      Scalar unknown =
          Build.and(
              Build.exists(Build.where(test.query(), Build.isNull(first))),
              Build.hasValue(test.values().get(0)),
              Build.isNull(test));
      targets.add(
          site,
          "a NULL from " + subject + " makes it unknown",
          site.isRequired() ? consequence(false) : "",
          unknown);
    }
  }

  private void nulls() {
    if (plain instanceof Scalar.IsNull test && test.operand() instanceof Scalar.Read) {
      return;
    }
    for (Scalar.Read column : Facts.columns(plain)) {
      List<Field> field = List.of(column.field());
      if (site.mayBeNull(column)) {
        String consequence =
            site.isRequired() && Facts.rejectsNulls(site.node(), field)
                ? consequence(false)
                : " in " + Words.of(site.node());
        targets.add(
            Words.of(site.clause().node()),
            column.span(),
            Words.of(column) + " is NULL",
            consequence,
            () -> site.deciding(Build.isNull(column), field));
      }
    }
  }

  private String consequence(boolean truth) {
    return site.keepsWhenTrue()
        .map(keeps -> keeps == truth)
        .map(
            kept ->
                switch (site.role()) {
                  case HAVING -> kept ? ", so the group is kept" : ", so the group is left out";
                  case ON -> kept ? ", so the rows join" : ", so the rows do not join";
                  default -> kept ? ", so the row is kept" : ", so the row is left out";
                })
        .orElse("");
  }
}
