package io.sqltcg;

import io.sqltcg.search.Case;
import io.sqltcg.search.Verdict;
import io.sqltcg.sql.data.Dataset;
import io.sqltcg.sql.data.Result;
import io.sqltcg.sql.dialect.Dialect;
import io.sqltcg.sql.plan.Field;
import io.sqltcg.sql.plan.Plan;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.plan.Trees;
import io.sqltcg.sql.print.ClientValues;
import io.sqltcg.sql.print.ScriptWriter;
import io.sqltcg.sql.schema.Column;
import io.sqltcg.sql.schema.Table;
import io.sqltcg.sql.schema.View;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.source.SqlException;
import io.sqltcg.sql.source.SqlFile;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.sql.JDBCType;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what a search found into the public results, which refer to nothing internal. */
final class Results {
  private final Dialect dialect;
  private final LocalDateTime now;

  Results(Dialect dialect, LocalDateTime now) {
    this.dialect = dialect;
    this.now = now;
  }

  /** The result for a view that could be bound, or for two that were compared. */
  ViewResult of(View view, Optional<View> other, Verdict verdict) {
    boolean bound = !verdict.cases().isEmpty();
    List<View> refreshes = bound ? refreshes(view, other) : List.of();
    return new ViewResult(
        Names.of(view),
        ViewStatus.valueOf(verdict.status().name()),
        verdict.reason(),
        verdict.cases().stream().map(each -> viewCase(each, refreshes)).toList(),
        verdict.targets().stream().map(Results::goal).toList(),
        verdict.findings().stream().map(finding -> finding(finding, view)).toList(),
        verdict.warnings(),
        source(view, bound),
        other.map(second -> source(second, bound)));
  }

  /** Two versions of a schema have different objects for one materialized view. */
  private static List<View> refreshes(View view, Optional<View> other) {
    Map<String, View> byName = new LinkedHashMap<>();
    Stream.concat(Stream.of(view), other.stream())
        .flatMap(each -> each.refreshes().stream())
        .forEach(materialized -> byName.putIfAbsent(materialized.name().toString(), materialized));
    return List.copyOf(byName.values());
  }

  private ViewSource source(View view, boolean bound) {
    boolean query = view.kind() == View.Kind.QUERY;
    return new ViewSource(
        Names.of(view),
        place(view.span()),
        verbatim(view.span()),
        query ? verbatim(view.querySpan()) : "SELECT * FROM " + view.name().spelling(),
        bound && readsClock(view.definition().plan()) ? Optional.of(now) : Optional.empty());
  }

  private static boolean readsClock(Plan plan) {
    List<Scalar> clocks = new ArrayList<>();
    Trees.visit(
        plan,
        operator -> {},
        scalar -> {
          if (scalar instanceof Scalar.Clock) {
            clocks.add(scalar);
          }
        });
    return !clocks.isEmpty();
  }

  ViewCase viewCase(Case found, List<View> refreshes) {
    Dataset stored = ScriptWriter.parentsFirst(found.rows());
    List<TableRows> tables =
        stored.tables().keySet().stream().map(table -> table(table, stored.rows(table))).toList();
    Row parameters =
        found.rows().tables().keySet().stream()
            .filter(table -> table.role() == Table.Role.PARAMETERS)
            .findFirst()
            .map(table -> row(table.columns(), found.rows().rows(table).get(0)))
            .orElse(Row.EMPTY);
    return new ViewCase(
        found.name(),
        found.covers(),
        tables,
        parameters,
        ScriptWriter.statements(dialect, found.rows(), refreshes),
        output(found.expected()),
        found.other().map(this::output));
  }

  private TableRows table(Table table, List<Dataset.Row> rows) {
    List<Column> written = ScriptWriter.columns(table, rows);
    return new TableRows(
        Names.of(table.name()),
        written.stream().map(column -> jdbcType(column.type())).toList(),
        rows.stream().map(row -> row(written, row)).toList());
  }

  private Row row(List<Column> columns, Dataset.Row row) {
    return row(
        columns.stream().map(column -> Names.of(column.name())).toList(),
        columns.stream().map(Column::field).toList(),
        columns.stream().map(row::get).toList());
  }

  private Row row(List<String> names, List<Field> fields, List<Datum> data) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int at = 0; at < data.size(); at++) {
      values.add(ClientValues.plain(dialect, data.get(at), fields.get(at).type()));
    }
    return new Row(names, values);
  }

  ViewOutput output(Result result) {
    if (result instanceof Result.Failure failure) {
      return new ViewOutput(List.of(), List.of(), List.of(), Optional.of(failure.message()));
    }
    Result.Rows rows = (Result.Rows) result;
    List<String> columns = rows.fields().stream().map(Field::name).toList();
    return new ViewOutput(
        columns,
        rows.rows().stream().map(row -> row(columns, rows.fields(), row)).toList(),
        rows.unchecked().stream().sorted().map(columns::get).distinct().toList(),
        Optional.empty());
  }

  private static JDBCType jdbcType(SqlType type) {
    boolean zoned = type.has(SqlType.Trait.WITH_TIME_ZONE);
    return switch (type.kind()) {
      case BOOLEAN -> JDBCType.BOOLEAN;
      case INTEGER -> JDBCType.BIGINT;
      case DECIMAL -> JDBCType.DECIMAL;
      case FLOAT -> JDBCType.DOUBLE;
      case DATE -> JDBCType.DATE;
      case TIME -> zoned ? JDBCType.TIME_WITH_TIMEZONE : JDBCType.TIME;
      case TIMESTAMP -> zoned ? JDBCType.TIMESTAMP_WITH_TIMEZONE : JDBCType.TIMESTAMP;
      case TEXT -> JDBCType.VARCHAR;
      case XML -> JDBCType.SQLXML;
      case BINARY -> JDBCType.VARBINARY;
      case ARRAY -> JDBCType.ARRAY;
      case NULL, INTERVAL, ENUM, UUID, JSON, OTHER -> JDBCType.OTHER;
    };
  }

  private static GoalResult goal(Verdict.Target target) {
    return new GoalResult(
        target.description(),
        target.mutant() ? GoalResult.Kind.MUTANT : GoalResult.Kind.COVERAGE,
        GoalResult.Status.valueOf(target.progress().name()),
        target.detail(),
        Optional.of(target.span()).filter(Span::isKnown).map(Results::place));
  }

  static Finding finding(Verdict.Finding finding, View view) {
    return new Finding(
        finding.rule(),
        finding.error() ? Finding.Level.ERROR : Finding.Level.WARNING,
        finding.message(),
        place(finding.span().isKnown() ? finding.span() : view.span()),
        finding.witness(),
        finding.subject());
  }

  static SqltcgException mistake(SqlException cause) {
    Span span = cause.span();
    return new SqltcgException(
        cause.reason(), span.file().name().isEmpty() ? null : place(span), cause);
  }

  static Place place(Span span) {
    SqlFile file = span.file();
    return new Place(
        file.name(),
        span.line(),
        span.column(),
        file.lineAt(span.end()),
        file.columnAt(span.end()));
  }

  private static String verbatim(Span span) {
    return span.file().text().substring(span.start(), span.end());
  }
}
