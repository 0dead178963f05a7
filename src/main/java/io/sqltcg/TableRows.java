package io.sqltcg;

import java.util.List;

/**
 * The rows that a case puts into one table.
 *
 * @param name the table's name, with its schema if it has one
 * @param rows at least one, and all with the same columns; the others keep their default
 */
public record TableRows(String name, List<Row> rows) {
  public TableRows {

    rows = List.copyOf(rows);
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("no rows for " + name);
    }
  }

  /** The columns that the rows give values for. */
  public List<String> columns() {
    return rows.get(0).columns();
  }
}
