package io.sqltcg;

/**
 * Rows that a test needs, for {@link Sqltcg#find}. Instances are immutable.
 *
 * <pre>{@code
 * WantedRows.ofView("open_orders").where("total > 100").atLeast(3)
 * }</pre>
 */
public final class WantedRows {
  /** Where the rows are. */
  enum Kind {
    VIEW,
    TABLE,
    LEFT_OUT
  }

  final Kind kind;
  final String name;
  final RowRequest request;

  private WantedRows(Kind kind, String name, RowRequest request) {
    this.kind = kind;
    this.name = name;
    this.request = request;
  }

  /** A row that a view or a named query returns. */
  public static WantedRows ofView(String view) {
    return new WantedRows(Kind.VIEW, view, RowRequest.atLeast(1));
  }

  /** A row of a table, with the parents that its foreign keys need. */
  public static WantedRows ofTable(String table) {
    return new WantedRows(Kind.TABLE, table, RowRequest.atLeast(1));
  }

  /**
   * A row that a view does not return, but would without its outermost WHERE, HAVING or LIMIT. In a
   * view that has none of these, it is a row on the left of an inner join that finds no partner.
   */
  public static WantedRows leftOutOf(String view) {
    return new WantedRows(Kind.LEFT_OUT, view, RowRequest.atLeast(1));
  }

  /** As many rows on which an SQL condition over the view's or the table's columns holds. */
  public WantedRows where(String condition) {
    return new WantedRows(kind, name, request.where(condition));
  }

  /**
   * At least so many such rows.
   *
   * @throws IllegalArgumentException if the number is less than 1
   */
  public WantedRows atLeast(int rows) {
    RowRequest counted = RowRequest.atLeast(rows);
    return new WantedRows(kind, name, request.condition().map(counted::where).orElse(counted));
  }

  /** The request in words, such as {@code 3 rows of open_orders where total > 100}. */
  @Override
  public String toString() {
    String place =
        switch (kind) {
          case VIEW -> " of ";
          case TABLE -> " in the table ";
          case LEFT_OUT -> " left out of ";
        };
    return (request.count() == 1 ? "a row" : request.count() + " rows")
        + place
        + name
        + request.condition().map(condition -> " where " + condition).orElse("");
  }
}
