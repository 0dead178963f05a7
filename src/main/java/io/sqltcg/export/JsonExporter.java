package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.GoalResult;
import io.sqltcg.Row;
import io.sqltcg.TableRows;
import io.sqltcg.ViewCase;
import io.sqltcg.ViewOutput;
import io.sqltcg.command.Answer;
import io.sqltcg.command.Report;
import java.util.LinkedHashMap;
import java.util.Map;

/** The JSON report. */
final class JsonExporter implements Exporter {
  private static final int FORMAT_VERSION = 1;

  @Override
  public void export(Report report, Export into) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("dialect", report.dialect().id());
    document.put("views", report.views().stream().map(JsonExporter::view).toList());
    into.add("report.json", Json.of(document));
  }

  private static Map<String, Object> view(Answer view) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("view", view.view());
    view.other().ifPresent(other -> members.put("other", other.name()));
    members.put("status", Wording.id(view.status()));
    if (!view.reason().isEmpty()) {
      members.put("reason", view.reason());
    }
    view.source().clock().ifPresent(now -> members.put("now", now.toString()));
    if (!view.warnings().isEmpty()) {
      members.put("warnings", view.warnings());
    }
    members.put("cases", view.cases().stream().map(JsonExporter::viewCase).toList());
    members.put("goals", view.goals().stream().map(JsonExporter::goal).toList());
    members.put("findings", view.findings().stream().map(JsonExporter::finding).toList());
    return members;
  }

  static Map<String, Object> viewCase(ViewCase viewCase) {
    Map<String, Object> tables = new LinkedHashMap<>();
    for (TableRows table : viewCase.tables()) {
      tables.put(table.name(), table.rows().stream().map(Cells::byColumn).toList());
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("name", viewCase.name());
    members.put("covers", viewCase.covers());
    members.put("tables", tables);
    if (!viewCase.parameters().columns().isEmpty()) {
      members.put("parameters", Cells.byColumn(viewCase.parameters()));
    }
    members.put("script", viewCase.script());
    members.put("expected", output(viewCase.expected()));
    viewCase.expectedOther().ifPresent(other -> members.put("expectedOther", output(other)));
    return members;
  }

  private static Map<String, Object> output(ViewOutput output) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("columns", output.columns());
    members.put("rows", output.rows().stream().map(Row::values).toList());
    members.put("unchecked", output.unchecked());
    output.error().ifPresent(error -> members.put("error", error));
    return members;
  }

  private static Map<String, Object> goal(GoalResult goal) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("goal", goal.goal());
    members.put("kind", Wording.id(goal.kind()));
    members.put("status", Wording.id(goal.status()));
    goal.witness().ifPresent(witness -> members.put("case", witness));
    if (!goal.reason().isEmpty()) {
      members.put("reason", goal.reason());
    }
    return members;
  }

  private static Map<String, Object> finding(Finding finding) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("rule", finding.rule());
    members.put("level", Wording.id(finding.level()));
    members.put("message", finding.message());
    members.put("file", finding.place().file());
    members.put("line", finding.place().line());
    finding.witness().ifPresent(witness -> members.put("case", witness));
    return members;
  }
}
