package io.sqltcg.export;

import io.sqltcg.Row;
import io.sqltcg.TableRows;
import io.sqltcg.ViewCase;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Database Rider's YAML, with every column in every row. */
final class RiderExporter implements Exporter {
  /** What Rider runs as a script or replaces. It has no way to escape them. */
  private static final Pattern ACTIVE =
      Pattern.compile(
          "(?i:^(js|groovy):)|^\\[(null|UNIX_TIMESTAMP)]$|^\\[INCLUDE]|\\[(DAY|HOUR|MIN|SEC),\\w+]");

  private final DbUnitValues spelling;

  RiderExporter(DbUnitValues spelling) {
    this.spelling = spelling;
  }

  @Override
  public void export(Report report, Export into) {
    for (Answer view : report.views()) {
      for (ViewCase viewCase : view.cases()) {
        String name = FileNames.of(report, view, viewCase);
        Optional<String> active =
            Cells.texts(viewCase).filter(text -> ACTIVE.matcher(text).find()).findFirst();
        if (active.isPresent()) {
          into.warn(
              view,
              viewCase,
              "Rider would not take \""
                  + Cells.oneLine(active.get())
                  + "\" as text, so the case is a script for executeScriptsBefore");
          into.add(name + ".sql", viewCase.script() + "\n");
        } else {
          Map<String, Object> tables = new LinkedHashMap<>();
          viewCase
              .tables()
              .forEach(
                  table ->
                      tables.put(
                          table.name(),
                          table.rows().stream().map(row -> row(view, table, row)).toList()));
          into.add(
              name + ".yml",
              "# "
                  + Cells.oneLine(view.view() + ": " + Cells.purpose(viewCase))
                  + "\n"
                  + Yaml.of(tables));
        }
      }
    }
  }

  private Map<String, @Nullable Object> row(Answer view, TableRows table, Row row) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int at = 0; at < row.columns().size(); at++) {
      String column = row.columns().get(at);
      Object value = row.values().get(at);
      values.put(
          column,
          value instanceof String
              ? spelling.text(value, view.typeOf(table, column))
              : Yaml.exact(value));
    }
    return values;
  }
}
