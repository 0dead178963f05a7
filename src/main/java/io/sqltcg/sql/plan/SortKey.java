package io.sqltcg.sql.plan;

/** One key of an ORDER BY, with the dialect's place for NULL made explicit. */
public record SortKey(Scalar value, boolean descending, boolean nullsFirst) {}
