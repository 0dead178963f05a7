package io.sqltcg.sql.bind;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.dialect.Lexis;
import io.sqltcg.sql.dialect.Semantics;
import io.sqltcg.sql.function.Conversions;
import io.sqltcg.sql.function.Merging;
import io.sqltcg.sql.function.Numbers;
import io.sqltcg.sql.function.Operators;
import io.sqltcg.sql.function.Primitives;
import io.sqltcg.sql.parse.Query;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.SortKey;

/** What stays the same while one text is bound. */
record Context(
    Dialect dialect,
    Catalog catalog,
    Parameters parameters,
    Lexis lexis,
    Conversions conversions,
    Merging merging,
    Numbers numbers,
    Operators operators,
    Primitives primitives) {
  static Context of(Dialect dialect, Catalog catalog, Parameters parameters) {
    Conversions conversions = new Conversions(dialect);
    return new Context(
        dialect,
        catalog,
        parameters,
        Lexis.of(dialect),
        conversions,
        new Merging(conversions),
        new Numbers(conversions),
        new Operators(conversions),
        new Primitives(conversions));
  }

  boolean has(Semantics.Rule rule) {
    return conversions.has(rule);
  }

  boolean sameName(String one, String other) {
    return lexis.caseSensitive() ? one.equals(other) : one.equalsIgnoreCase(other);
  }

  SortKey sortKey(Scalar value, Query.SortItem item) {
    boolean nullsFirst =
        item.nullsFirst().orElse(item.descending() == has(Semantics.Rule.NULLS_SORT_HIGH));
    return new SortKey(value, item.descending(), nullsFirst);
  }
}
