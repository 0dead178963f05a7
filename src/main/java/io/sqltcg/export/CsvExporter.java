package io.sqltcg.export;

import io.sqltcg.Row;
import io.sqltcg.TableRows;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewOutput;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder for each case with a file for each table, as RFC 4180 has it. A bare {@code null} is
 * NULL, and every string is quoted.
 */
final class CsvExporter implements Exporter {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  @Override
  public void export(Report report, Export into) {
    for (Answer view : report.views()) {
      for (ViewCase viewCase : view.cases()) {
        String folder = FileNames.of(report, view, viewCase) + "/";
        StringBuilder order = new StringBuilder();
        for (TableRows table : viewCase.tables()) {
          into.add(
              folder + FileNames.of(table.name()) + ".csv", csv(table.columns(), table.rows()));
          order.append(FileNames.of(table.name())).append('\n');
        }
        into.add(folder + "table-ordering.txt", order.toString());
        ViewOutput expected = viewCase.expected();
        if (expected.error().isEmpty()) {
          into.add(
              folder + "expected/" + FileNames.of(view.view()) + ".csv",
              csv(expected.columns(), expected.rows()));
        }
        warnings(viewCase).forEach(warning -> into.warn(view, viewCase, warning));
      }
    }
  }

  private static List<String> warnings(ViewCase viewCase) {
    List<String> warnings = new ArrayList<>();
    Stream.of(
            Cells.texts(viewCase),
            Cells.texts(viewCase.expected().rows()),
            viewCase.tables().stream().flatMap(table -> table.columns().stream()),
            viewCase.expected().columns().stream())
        .flatMap(Function.identity())
        .filter(text -> !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0)
        .findFirst()
        .ifPresent(
            text ->
                warnings.add(
                    "a spreadsheet would take \"" + Cells.oneLine(text) + "\" for a formula"));
    Cells.texts(viewCase)
        .filter(text -> text.equals("null") || text.contains("\"") || text.contains("\\"))
        .findFirst()
        .ifPresent(
            text ->
                warnings.add(
                    "DbUnit would misread \""
                        + Cells.oneLine(text)
                        + "\" in CSV; give it --format dbunit"));
    viewCase.tables().stream()
        .map(TableRows::name)
        .filter(name -> !FileNames.of(name).equals(name))
        .forEach(
            name -> warnings.add("the rows of " + name + " are in " + FileNames.of(name) + ".csv"));
    return warnings;
  }

  private static String csv(List<String> columns, List<Row> rows) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(
        columns.stream()
            .map(name -> name.matches("\\w+") ? name : quoted(name))
            .collect(Collectors.joining(",")));
    for (Row row : rows) {
      lines.add(row.values().stream().map(CsvExporter::field).collect(Collectors.joining(",")));
    }
    return lines.toString();
  }

  private static String field(@Nullable Object value) {
    if (value instanceof String text) {
      return quoted(text);
    }
    return value == null ? "null" : Cells.text(value);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
