package io.sqltcg.sql.bind;

import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.util.List;
import java.util.Optional;

/**
 * Turns the text of queries and expressions into typed plans. It keeps no state between calls, and
 * every method throws {@link SqlException} for text that is wrong or unsupported.
 */
public final class Binder {
  private final Dialect dialect;
  private final Catalog catalog;

  public Binder(Dialect dialect, Catalog catalog) {
    this.dialect = dialect;
    this.catalog = catalog;
  }

  /** The plan of a query. */
  public Plan query(Span text) {
    return query(text, List.of());
  }

  /** The plan of a view's query, whose first fields take the names in the view's column list. */
  public Plan query(Span text, List<String> columnNames) {
    throw unbound(text);
  }

  /**
   * A condition over these fields, which it reads by their names under any qualifier. A domain's
   * CHECK reads a single field as {@code VALUE}, whatever that field's name.
   */
  public Scalar condition(Span text, List<Field> fields) {
    throw unbound(text);
  }

  /** An expression over these fields, of whatever type it has. */
  public Scalar value(Span text, List<Field> fields) {
    throw unbound(text);
  }

  /** An expression over these fields, converted as for storing in a column of this type. */
  public Scalar value(Span text, List<Field> fields, SqlType type) {
    throw unbound(text);
  }

  /**
   * The value that a column of this type gets from a default or an INSERT; empty if the expression
   * reads the clock, or is anything else that we cannot fold to a constant.
   */
  public Optional<Datum> constant(Span text, SqlType type) {
    throw unbound(text);
  }

  private SqlException unbound(Span text) {
    return SqlException.unsupported(text, "cannot bind " + dialect.id() + " over " + catalog);
  }
}
