package io.sqltcg.goal.hazard;

import io.sqltcg.goal.Goal;
import io.sqltcg.goal.site.ExpressionSite;
import io.sqltcg.goal.site.Facts;
import io.sqltcg.goal.site.OperatorSite;
import io.sqltcg.goal.site.Site;
import io.sqltcg.goal.site.Words;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The goals and tests that several rules share. */
final class Probes {
  private Probes() {}

  /** That a query returns a row, for some way of breaking its ties. */
  static Goal anyRow(Plan query) {
    return new Goal.MayReturn(bare(query));
  }

  /** That a query returns a row, and has no tie. */
  static Goal sureRow(Plan query) {
    return Goal.returnsRow(bare(query));
  }

  /** No column is selected, so that none enters the model without need. */
  private static Plan bare(Plan query) {
    Plan.Named<Scalar> one =
        new Plan.Named<>(new Field("found", SqlType.INTEGER), Scalar.Literal.of(1));
    return new Plan.Project(query, List.of(one), Span.NONE);
  }

  /**
   * What must hold for an expression to decide, but for conditions that can raise an error: the
   * rows in question may be just those on which they do.
   */
  static List<Scalar> guards(ExpressionSite site) {
    return site.guards(false).stream().filter(guard -> !mayFail(guard)).toList();
  }

  static boolean mayFail(Scalar scalar) {
    return Facts.parts(scalar)
        .anyMatch(
            part ->
                mayDivideByZero(part)
                    || (part instanceof Scalar.Subquery subquery && !isSingle(subquery.query()))
                    || (part instanceof Scalar.Cast cast
                        && cast.operand().type().isTextual()
                        && !cast.type().isTextual()
                        && !Facts.isConstant(cast)));
  }

  static boolean mayDivideByZero(Scalar scalar) {
    return scalar instanceof Scalar.Arithmetic arithmetic
        && switch (arithmetic.operator()) {
          case DIVIDE, QUOTIENT, REMAINDER -> !isNeverZero(arithmetic.right());
          case ADD, SUBTRACT, MULTIPLY -> false;
        };
  }

  private static boolean isNeverZero(Scalar divisor) {
    if (divisor instanceof Scalar.Apply apply
        && apply.function() == Scalar.Apply.Primitive.NULLIF) {
      return apply.arguments().get(1) instanceof Scalar.Literal literal
          && literal.value().equals(Datum.of(0));
    }
    return isPositive(divisor)
        || (divisor instanceof Scalar.Literal literal && !literal.value().equals(Datum.of(0)));
  }

  /** The model knows nothing of EXP, which stands under the line of every logistic curve. */
  private static boolean isPositive(Scalar value) {
    return value instanceof Scalar.Arithmetic sum
        && sum.operator() == Scalar.Arithmetic.Operator.ADD
        && Trees.operands(sum).stream().map(Facts::uncast).anyMatch(Probes::isAtLeastOne)
        && Trees.operands(sum).stream()
            .map(Facts::uncast)
            .anyMatch(term -> term instanceof Scalar.Call && Words.isCallOf(term, "exp"));
  }

  private static boolean isAtLeastOne(Scalar value) {
    return value instanceof Scalar.Literal literal
        && literal.value() instanceof Datum.Numeric number
        && number.value().compareTo(BigDecimal.ONE) >= 0;
  }

  /** Whether a query's shape alone keeps it from returning two rows. */
  static boolean isSingle(Plan query) {
    if (query instanceof Plan.Aggregate group) {
      return group.keys().isEmpty();
    } else if (query instanceof Plan.Scan scan) {
      return scan.table().role() == Table.Role.PARAMETERS;
    } else if (query instanceof Plan.Order order
        && !order.withTies()
        && order.limit().orElse(Long.MAX_VALUE) <= 1) {
      return true;
    }
    List<Plan> inputs = Trees.inputs(query);
    return inputs.size() == 1 && isSingle(inputs.get(0));
  }

  /** Whether a site lies in a recursion's step, where a lifted goal sees the first step only. */
  static boolean isInRecursion(Site site, Subject subject) {
    return subject.sites().stream()
        .anyMatch(
            other ->
                other instanceof OperatorSite operator
                    && operator.node() instanceof Plan.Recursion loop
                    && holds(loop.step(), site));
  }

  private static boolean holds(Plan plan, Site site) {
    Set<Object> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
    Trees.visit(plan, nodes::add, nodes::add);
    return nodes.contains(nodeOf(site));
  }

  static Object nodeOf(Site site) {
    return site instanceof OperatorSite operator ? operator.node() : ((ExpressionSite) site).node();
  }

  /**
   * Rows on which the view fails at an expression. The trigger ties the error to this very place,
   * and lets a condition beside it count as a guard.
   */
  static Suspicion.Witness failure(ExpressionSite site, Subject subject, List<Scalar> trigger) {
    Goal fails = new Goal.Fails(subject.query(), Optional.of(site.node()));
    if (isInRecursion(site, subject)) {
      return Suspicion.Witness.of(fails);
    }
    Plan rows = site.rowsWhere(Stream.concat(guards(site).stream(), trigger.stream()).toList());
    return Suspicion.Witness.of(
        Goal.all(fails, anyRow(site.around().closed(rows))),
        Goal.all(fails, anyRow(site.around().reaching(rows))));
  }

  static String list(List<Scalar> values) {
    return Words.quote(values.stream().map(Words::text).collect(Collectors.joining(", ")));
  }
}
