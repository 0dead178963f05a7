package io.sqltcg;

import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.schema.Schema;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.SqlFile;
import io.sqltcg.sql.source.SqlInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A schema with the plain queries and the given rows that the options add to it. */
final class Library {
  private final Schema schema;
  private final Map<String, View> queries = new LinkedHashMap<>();
  private final Set<View> typed = new HashSet<>();
  private final Dataset given;

  Library(Schema schema, Options options) {
    this.schema = schema;
    for (String sql : options.queries) {
      View query =
          schema.query(options.queries.size() == 1 ? "query" : "query_" + (typed.size() + 1), sql);
      typed.add(query);
      add(query);
    }
    options.queryFiles.forEach(file -> schema.queries(read(file, options)).forEach(this::add));
    given =
        merged(options.givenFiles.stream().map(file -> schema.given(read(file, options))).toList());
  }

  private static SqlFile read(Path file, Options options) {
    return SqlInput.file(file).with(options.placeholders).read();
  }

  private void add(View query) {
    if (queries.put(query.name().toString(), query) != null) {
      throw new SqlException(
          SqlException.Code.AMBIGUOUS_NAME,
          query.span(),
          "another query is named " + query.name() + " too");
    }
  }

  static Dataset merged(List<Dataset> parts) {
    Map<Table, List<Dataset.Row>> tables = new LinkedHashMap<>();
    for (Dataset part : parts) {
      part.tables()
          .forEach(
              (table, rows) ->
                  tables.computeIfAbsent(table, first -> new ArrayList<>()).addAll(rows));
    }
    return new Dataset(tables);
  }

  Schema schema() {
    return schema;
  }

  Dialect dialect() {
    return schema.dialect();
  }

  Dataset given() {
    return given;
  }

  /** Whether the view is a query that was given as text, which is as good as naming it. */
  boolean isTyped(View view) {
    return typed.contains(view);
  }

  List<String> queryNames() {
    return List.copyOf(queries.keySet());
  }

  Optional<View> query(String name) {
    return Optional.ofNullable(queries.get(name));
  }

  /** A query or a view by name. A query hides a view of the same name. */
  View view(String name) {
    View exact = queries.get(name);
    if (exact != null) {
      return exact;
    }
    List<View> alike =
        queries.values().stream()
            .filter(query -> query.name().toString().equalsIgnoreCase(name))
            .toList();
    return alike.size() == 1 ? alike.get(0) : Mistakes.reported(() -> schema.view(name));
  }

  List<View> select(Selection selection) {
    List<View> views =
        selection.names().isEmpty()
            ? queries.isEmpty() ? schema.views() : List.copyOf(queries.values())
            : selection.names().stream().map(this::view).distinct().toList();
    return selection.narrow(views, view -> Names.of(view));
  }
}
