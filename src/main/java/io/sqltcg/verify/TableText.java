package io.sqltcg.verify;

import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.print.H2Syntax;
import io.sqltcg.sql.schema.Column;
import io.sqltcg.sql.schema.Constraint;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.type.SqlType.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The parts of H2's CREATE TABLE and INSERT that stand for one of our tables. */
final class TableText {
  private TableText() {}

  /** The columns of a key that H2's own UNIQUE enforces rightly; empty for any other key. */
  static Optional<String> plainKey(Table table, Constraint.Unique key) {
    List<Column> columns = new ArrayList<>();
    for (Scalar part : key.parts()) {
      Optional<Column> column =
          part instanceof Scalar.Read read ? table.columnOf(read.field()) : Optional.empty();
      if (column.isEmpty()
          || isComputed(column.get())
          || columns.contains(column.get())
          || part.type().has(Trait.IGNORES_TRAILING_SPACES)) {
        return Optional.empty();
      }
      columns.add(column.get());
    }
    return key.where().isPresent() ? Optional.empty() : Optional.of(names(table, columns));
  }

  static String unique(Constraint.Unique key, String columns) {
    return (key.nullsDistinct() ? "UNIQUE " : "UNIQUE NULLS NOT DISTINCT ") + columns;
  }

  /** Some columns' names, in parentheses. */
  static String names(Table table, List<Column> columns) {
    List<String> names = H2Syntax.columnNames(table);
    return columns.stream()
        .map(column -> names.get(table.columns().indexOf(column)))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  static boolean isComputed(Column column) {
    return column.source() instanceof Column.Computed;
  }

  /** An INSERT from its list of columns on, which names each that is not NULL in all rows. */
  static String rows(Table table, List<Dataset.Row> rows) {
    List<Column> columns =
        table.columns().stream()
            .filter(column -> !isComputed(column))
            .filter(
                column ->
                    !(column.source() instanceof Column.NoDefault)
                        || rows.stream().anyMatch(row -> !row.get(column).isNull()))
            .toList();
    StringJoiner text = new StringJoiner(", ", names(table, columns) + " VALUES ", "");
    for (Dataset.Row row : rows) {
      text.add(
          columns.stream()
              .map(column -> H2Syntax.stored(row.get(column), column.type()))
              .collect(Collectors.joining(", ", "(", ")")));
    }
    return text.toString();
  }
}
