package io.sqltcg;

import java.sql.JDBCType;
import java.util.List;

/**
 * The rows that a case puts into one table.
 *
 * @param name the table's name, with its schema if it has one
 * @param types the types of the rows' columns, in order; {@code OTHER} where JDBC has none, or
 *     where it is not known
 * @param rows at least one, and all with the same columns; the others keep their default
 */
public record TableRows(String name, List<JDBCType> types, List<Row> rows) {
  public TableRows {
    types = List.copyOf(types);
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
