package io.sqltcg.goal.comparison;

import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.schema.Column;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.type.Datum;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The tables, columns and constants that some queries use. */
public final class Footprint {
  private final Set<Table> tables = new LinkedHashSet<>();
  private final Set<Column> columns = new HashSet<>();
  private final Set<Datum> constants = new LinkedHashSet<>();
  private final Set<Field> read = new HashSet<>();
  private final List<Plan.Scan> scans = new ArrayList<>();

  /** Walks the queries, with the views that they read. */
  public Footprint(List<Plan> queries) {
    for (Plan query : queries) {
      read.addAll(query.fields());
      Trees.visit(query, this::note, this::note);
    }
    for (Plan.Scan scan : scans) {
      tables.add(scan.table());
      for (int i = 0; i < scan.fields().size(); i++) {
        if (read.contains(scan.fields().get(i))) {
          add(scan.table(), scan.table().columns().get(i));
        }
      }
    }
  }

  private void add(Table table, Column column) {
    if (columns.add(column) && column.source() instanceof Column.Computed computed) {
      computed
          .expression()
          .ifPresent(formula -> columnsOf(table, formula).forEach(input -> add(table, input)));
    }
  }

  /** The columns that an expression of a table's own reads. */
  static List<Column> columnsOf(Table table, Scalar expression) {
    List<Column> found = new ArrayList<>();
    Trees.visit(
        expression,
        plan -> {},
        scalar -> {
          if (scalar instanceof Scalar.Read value) {
            table.columnOf(value.field()).ifPresent(found::add);
          }
        });
    return found;
  }

  private void note(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      scans.add(scan);
    } else if (plan instanceof Plan.Reference reference) {
      read.addAll(reference.target().plan().fields());
    } else if (plan instanceof Plan.SetOperation
        || plan instanceof Plan.Distinct
        || plan instanceof Plan.Recursion) {
      Trees.inputs(plan).forEach(input -> read.addAll(input.fields()));
    }
  }

  private void note(Scalar scalar) {
    if (scalar instanceof Scalar.Read value) {
      read.add(value.field());
    } else if (scalar instanceof Scalar.Literal literal && !literal.value().isNull()) {
      constants.add(literal.value());
    } else if (scalar instanceof Scalar.Quantified test) {
      read.addAll(test.query().fields());
    }
  }

  /** The tables that are read, in the order in which they are first named. */
  public Set<Table> tables() {
    return tables;
  }

  public boolean reads(Column column) {
    return columns.contains(column);
  }

  /** How many times a table is named, with each view counted once. */
  public int scans() {
    return scans.size();
  }

  Set<Datum> constants() {
    return constants;
  }
}
