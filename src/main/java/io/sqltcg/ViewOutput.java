package io.sqltcg;

import java.util.List;
import java.util.Optional;

/**
 * What a view gave on some rows.
 *
 * @param rows in the view's order if it has one, and otherwise sorted
 * @param unchecked the columns whose values may be others in the user's engine
 * @param error why the view failed, in which case there are no rows
 */
public record ViewOutput(
    List<String> columns, List<Row> rows, List<String> unchecked, Optional<String> error) {
  public ViewOutput {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
    unchecked = List.copyOf(unchecked);
  }
}
