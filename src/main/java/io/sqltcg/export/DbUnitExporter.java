package io.sqltcg.export;

import io.sqltcg.Row;
import io.sqltcg.TableRows;
import io.sqltcg.ViewCase;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * DbUnit's flat XML. An inline DTD lists every column, since DbUnit would otherwise drop one that
 * is NULL in a table's first row. Names that XML does not allow get DbUnit's longer XML format.
 */
final class DbUnitExporter implements Exporter {
  private static final Pattern XML_NAME = Pattern.compile("(?!dataset$|xml)[A-Za-z_][\\w.-]*");
  private static final Pattern NOT_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

  private final DbUnitValues spelling;

  DbUnitExporter(DbUnitValues spelling) {
    this.spelling = spelling;
  }

  @Override
  public void export(Report report, Export into) {
    for (Answer view : report.views()) {
      for (ViewCase viewCase : view.cases()) {
        if (Stream.concat(names(viewCase), Cells.texts(viewCase))
            .anyMatch(text -> NOT_XML.matcher(text).find())) {
          into.warn(
              view, viewCase, "left out, since XML cannot hold one of its control characters");
          continue;
        }
        boolean flat = names(viewCase).allMatch(name -> XML_NAME.matcher(name).matches());
        if (!flat) {
          into.warn(
              view, viewCase, "flat XML does not allow one of its names; read it with XmlDataSet");
        }
        Map<String, Object> scope =
            Map.of(
                "purpose",
                    Cells.oneLine(view.view() + ": " + Cells.purpose(viewCase))
                        .replaceAll("-(?=-)", "- "),
                "content", content(viewCase),
                "tables", viewCase.tables().stream().map(table -> table(view, table)).toList());
        into.add(
            FileNames.of(report, view, viewCase) + ".xml",
            Templates.render(flat ? "dbunit-flat.xml" : "dbunit.xml", scope));
      }
    }
  }

  private static Stream<String> names(ViewCase viewCase) {
    return viewCase.tables().stream()
        .flatMap(table -> Stream.concat(Stream.of(table.name()), table.columns().stream()));
  }

  /** DbUnit takes the tables' order from here. */
  private static String content(ViewCase viewCase) {
    return viewCase.tables().isEmpty()
        ? "ANY"
        : viewCase.tables().stream()
            .map(table -> table.name() + "*")
            .collect(Collectors.joining(", ", "(", ")"));
  }

  private Map<String, Object> table(Answer view, TableRows table) {
    List<Object> rows = new ArrayList<>();
    for (Row row : table.rows()) {
      List<Object> cells = new ArrayList<>();
      for (int at = 0; at < row.columns().size(); at++) {
        String column = row.columns().get(at);
        Object value = row.values().get(at);
        cells.add(
            Map.of(
                "column",
                escaped(column),
                "present",
                value != null,
                "value",
                value == null ? "" : escaped(spelling.text(value, view.typeOf(table, column)))));
      }
      rows.add(Map.of("cells", cells));
    }
    return Map.of(
        "table",
        escaped(table.name()),
        "columns",
        table.columns().stream().map(DbUnitExporter::escaped).toList(),
        "rows",
        rows);
  }

  /** A parser turns a bare line break or tab in an attribute into a space. */
  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;")
        .replace("\t", "&#9;");
  }
}
