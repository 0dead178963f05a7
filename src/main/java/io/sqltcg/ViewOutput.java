package io.sqltcg;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** The positions, from 0, of the columns that are not unchecked. */
  public List<Integer> checkedPositions() {
    return IntStream.range(0, columns.size())
        .filter(at -> !unchecked.contains(columns.get(at)))
        .boxed()
        .toList();
  }
}
