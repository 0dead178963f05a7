package io.sqltcg;

import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.plan.Definition;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.print.ClientValues;
import io.sqltcg.sql.schema.Column;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.verify.DeadlineException;
import io.sqltcg.verify.Sandbox;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Loads a case's public rows into H2 again, by the names of their tables and columns. */
final class Replay {
  private final Library library;
  private final Options options;
  private final Results results;

  Replay(Library library, Options options) {
    this.library = library;
    this.options = options;
    this.results = new Results(library.dialect(), options.now);
  }

  ViewOutput output(View view, ViewCase viewCase) {
    return loaded(view, viewCase, sandbox -> results.output(sandbox.run(view)));
  }

  Map<String, List<Row>> inputs(View view, ViewCase viewCase) {
    Map<String, Plan> sources = new LinkedHashMap<>();
    findSources(view.definition().plan(), sources, new HashSet<>());
    return loaded(
        view,
        viewCase,
        sandbox -> {
          Map<String, List<Row>> rows = new LinkedHashMap<>();
          sources.forEach((name, plan) -> rows.put(name, results.output(sandbox.run(plan)).rows()));
          return rows;
        });
  }

  private <T> T loaded(View view, ViewCase viewCase, Function<Sandbox, T> work) {
    Dataset rows = Library.merged(List.of(library.given(), dataset(view, viewCase)));
    try (Sandbox sandbox = Sandbox.open(library.dialect(), options.now)) {
      sandbox.stopAt(Instant.now().plus(options.timeout));
      Optional<String> refusal = sandbox.load(rows);
      if (refusal.isPresent()) {
        throw new SqltcgException(refusal.get());
      }
      return work.apply(sandbox);
    } catch (DeadlineException late) {
      throw new SqltcgException(view.name() + " did not finish within the time limit", null, late);
    }
  }

  Dataset stored(List<TableRows> rows) {
    Map<Table, List<Dataset.Row>> tables = new LinkedHashMap<>();
    for (TableRows saved : rows) {
      Table table = library.schema().table(saved.name());
      tables.put(table, saved.rows().stream().map(row -> row(table, row)).toList());
    }
    return new Dataset(tables);
  }

  Dataset dataset(View view, ViewCase viewCase) {
    Map<Table, List<Dataset.Row>> tables = new LinkedHashMap<>(stored(viewCase.tables()).tables());
    Trees.visit(
        view.definition().plan(),
        plan -> {
          if (plan instanceof Plan.Scan scan && scan.table().role() == Table.Role.PARAMETERS) {
            tables.put(scan.table(), List.of(row(scan.table(), viewCase.parameters())));
          }
        },
        scalar -> {});
    return new Dataset(tables);
  }

  private Dataset.Row row(Table table, Row row) {
    Map<Column, Datum> given = new HashMap<>();
    for (int at = 0; at < row.columns().size(); at++) {
      Column column = column(table, row.columns().get(at));
      Object value = row.values().get(at);
      given.put(
          column,
          ClientValues.parse(library.dialect(), value, column.type())
              .orElseThrow(
                  () ->
                      new SqltcgException(
                          value
                              + " is no value of "
                              + table
                              + "."
                              + column
                              + ", whose type is "
                              + column.type().name())));
    }
    Map<Column, Datum> ordered = new LinkedHashMap<>();
    table.columns().stream()
        .filter(given::containsKey)
        .forEach(column -> ordered.put(column, Objects.requireNonNull(given.get(column))));
    return new Dataset.Row(ordered);
  }

  private static Column column(Table table, String name) {
    Column column =
        Stream.concat(
                table.columns().stream().filter(each -> each.name().value().equals(name)),
                table.columns().stream().filter(each -> each.name().value().equalsIgnoreCase(name)))
            .findFirst()
            .orElseThrow(() -> new SqltcgException(table + " has no column " + name));
    if (column.source() instanceof Column.Computed) {
      throw new SqltcgException(table + "." + column + " is computed, and takes no value");
    }
    return column;
  }

  /** Goes through common table expressions, but not through other views. */
  private void findSources(Plan plan, Map<String, Plan> sources, Set<Definition> seen) {
    if (plan instanceof Plan.Scan scan && scan.table().role() == Table.Role.STORED) {
      sources.putIfAbsent(Names.of(scan.table().name()), scan);
    } else if (plan instanceof Plan.Reference reference && seen.add(reference.target())) {
      Definition target = reference.target();
      viewOf(target)
          .ifPresentOrElse(
              view -> sources.put(Names.of(view), target.plan()),
              () -> findSources(target.plan(), sources, seen));
    }
    Trees.inputs(plan).forEach(input -> findSources(input, sources, seen));
    Deque<Scalar> scalars = new ArrayDeque<>(Trees.scalars(plan));
    while (!scalars.isEmpty()) {
      Scalar scalar = scalars.remove();
      scalars.addAll(Trees.operands(scalar));
      Trees.subquery(scalar).ifPresent(subquery -> findSources(subquery, sources, seen));
    }
  }

  private Optional<View> viewOf(Definition definition) {
    return library.schema().views().stream()
        .filter(
            view ->
                view.name().toString().equals(definition.name()) && view.definition() == definition)
        .findFirst();
  }
}
