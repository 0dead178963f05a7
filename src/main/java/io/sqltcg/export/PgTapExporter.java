package io.sqltcg.export;

import io.sqltcg.ViewCase;
import io.sqltcg.ViewOutput;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Outputs;
import io.sqltcg.command.Report;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pgTAP script, which rolls back. The expected values go into a table of the view's own types,
 * so that PostgreSQL spells both sides alike.
 */
final class PgTapExporter implements Exporter {
  @Override
  public void export(Report report, Export into) {
    List<Map<String, Object>> tests = new ArrayList<>();
    for (Answer view : report.views()) {
      for (ViewCase viewCase : view.cases()) {
        if (into.admitsAsTest(view, viewCase)) {
          tests.add(test(view, viewCase));
        }
      }
    }
    if (!tests.isEmpty()) {
      tests.get(tests.size() - 1).put("last", true);
      into.add(
          "test.pg", Templates.render("pgtap.sql", Map.of("count", tests.size(), "tests", tests)));
    }
  }

  private static Map<String, Object> test(Answer view, ViewCase viewCase) {
    ViewOutput expected = viewCase.expected();
    List<Integer> checked = Outputs.checkedPositions(expected);
    String title = Cells.oneLine(view.view() + ": " + Cells.purpose(viewCase));
    Map<String, Object> test = new HashMap<>();
    test.put("title", title);
    test.put("description", literal(title));
    test.put("script", viewCase.script());
    test.put("select", view.source().select());
    test.put(
        "columns",
        list(
            IntStream.range(0, expected.columns().size()).boxed().toList(), PgTapExporter::column));
    // With no column to check, the rows are still counted.
    test.put("checked", checked.isEmpty() ? "1 AS one" : list(checked, PgTapExporter::column));
    test.put("compared", checked.isEmpty() ? "one" : list(checked, at -> comparable(expected, at)));
    test.put(
        "rows",
        expected.rows().stream()
            .map(
                row -> checked.isEmpty() ? "1" : list(checked, at -> literal(row.values().get(at))))
            .toList());
    return test;
  }

  /** Engines differ in the last digits of a fraction, and some types have no equality. */
  private static String comparable(ViewOutput expected, int at) {
    boolean number =
        expected.rows().stream().anyMatch(row -> row.values().get(at) instanceof BigDecimal);
    return number
        ? "round(" + column(at) + "::numeric, 6) AS " + column(at)
        : column(at) + "::text";
  }

  private static String column(int at) {
    return "c" + (at + 1);
  }

  private static String list(List<Integer> positions, Function<Integer, String> item) {
    return positions.stream().map(item).collect(Collectors.joining(", "));
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return (text.contains("\\") ? "E'" : "'")
          + text.replace("\\", "\\\\").replace("'", "''")
          + "'";
    }
    return value == null ? "NULL" : Cells.text(value);
  }
}
