package io.sqltcg.search;

import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.plan.Aggregation;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.SqlType;
import io.sqltcg.verify.Bags;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Runs two queries on some rows in H2, and tells how their results compare. */
final class Contrast {
  /** What one database shows. */
  enum Sight {
    /** H2 refuses the rows, or raises an error that the user's engine may not. */
    NOTHING,
    BOTH_EMPTY,
    ALIKE,
    /** A tie decides what one of the queries returns, and may make the two agree. */
    TIED,
    /** A tie decides what one of the queries returns, but they differ whichever way it falls. */
    APART_DESPITE_TIE,
    APART
  }

  private final Workbench bench;
  private final Plan left;
  private final Plan right;
  private final Map<Plan, Plan> counts = new IdentityHashMap<>();

  Contrast(Workbench bench, Plan left, Plan right) {
    this.bench = bench;
    this.left = left;
    this.right = right;
  }

  Sight look(Dataset rows) {
    bench.pulse();
    if (bench.load(rows).isPresent()) {
      return Sight.NOTHING;
    }
    Result first = bench.run(left);
    Result second = bench.run(right);
    if (!isTrusted(first) || !isTrusted(second)) {
      return Sight.NOTHING;
    } else if (isEmpty(first) && isEmpty(second)) {
      return Sight.BOTH_EMPTY;
    }
    boolean same = left.fields().size() == right.fields().size() && Bags.same(first, second);
    if (isSteady(bench, left, first) && isSteady(bench, right, second)) {
      return same || (first instanceof Result.Failure && second instanceof Result.Failure)
          ? Sight.ALIKE
          : Sight.APART;
    }
    return !same && hasSteadyCount(left) && hasSteadyCount(right)
        ? Sight.APART_DESPITE_TIE
        : Sight.TIED;
  }

  /**
   * Engines disagree on overflows and bad conversions; the plan spells out only the other errors.
   */
  private boolean isTrusted(Result result) {
    return !(result instanceof Result.Failure failure)
        || failure.cause() != Result.Cause.OTHER_DATA_ERROR
        || bench.dialect() == Dialect.H2
        || bench.dialect() == Dialect.POSTGRES;
  }

  private static boolean isEmpty(Result result) {
    return result instanceof Result.Rows rows
        && rows.rows().isEmpty()
        && rows.unchecked().size() < Math.max(1, rows.fields().size());
  }

  /** The sandbox settles ties both ways, and marks the columns that change as unchecked. */
  static boolean isSteady(Workbench bench, Plan query, Result result) {
    return !(result instanceof Result.Rows rows)
        || rows.unchecked().equals(bench.sandbox().unchecked(query));
  }

  private boolean hasSteadyCount(Plan query) {
    Plan count = counts.computeIfAbsent(query, Contrast::count);
    return isSteady(bench, count, bench.run(count));
  }

  private static Plan count(Plan query) {
    Aggregation rows =
        Aggregation.of(Aggregation.Kind.COUNT, List.of(), SqlType.INTEGER, Span.NONE);
    return new Plan.Aggregate(
        query,
        List.of(),
        List.of(new Plan.Named<>(new Field("rows", SqlType.INTEGER), rows)),
        Span.NONE);
  }
}
